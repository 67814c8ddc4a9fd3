// Writes and shifts as fast as a display allows, for benchmarks and for tests of looking from other threads.
// Each cell always gets the same character, so the glass only ever shows a rotation of the first screen.
#include "lcd.h"

enum { RS = 1 << 1, E = 1 << 3, FIRST_DATA_PIN = 4, LINE_LENGTH = 40 };

#define PORT_A_OUTPUT (*(volatile uint32_t *)(FAMILY == 1 ? 0x4001080C : 0x40020014))

static const struct lcd lcd = {.rs = PA(1), .rw = PA(2), .e = PA(3), .width = 4, .data = {PA(4), PA(5), PA(6), PA(7)}};

static inline void spin(uint32_t turns)
{
    __asm volatile("1: subs %0, #1; bne 1b" : "+l"(turns) : : "cc");
}

static void send(uint32_t rs, uint8_t value)
{
    for (int lowest = 4; lowest >= 0; lowest -= 4) {
        uint32_t lines = rs | (value >> lowest & 15) << FIRST_DATA_PIN;
        PORT_A_OUTPUT = lines;
        PORT_A_OUTPUT = lines | E;
        spin(2);
        PORT_A_OUTPUT = lines;
    }
    // 40 us at the rate at which the boards run instructions.
    spin(FAMILY == 1 ? 100 : 200);
}

int main(void)
{
    lcd_init(&lcd);
    for (;;) {
        for (int cell = 0; cell < 2 * LINE_LENGTH; cell++) {
            send(RS, (uint8_t)('!' + cell));
        }
        for (int step = 0; step < LINE_LENGTH + 1; step++) {
            send(0, LCD_SHIFT_LEFT);
        }
    }
}
