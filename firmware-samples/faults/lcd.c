// A 4-bit driver. Without a MISTAKE it is correct for a slow module (190 kHz) and, unless OPTIMISED, at 3.3 V.
#include "lcd.h"

enum { INSTRUCTION = 0, BUSY_FLAG = 0x80, SHORT_WAIT_US = 200 };

#if OPTIMISED
#define NIBBLE_FUNCTION INLINE
#define write_pins port_write
#define half_cycle() DELAY_NS(250)
#else
#define NIBBLE_FUNCTION static
#define write_pins LIBRARY_WRITE
#define half_cycle() delay_us(1)
#endif

// The nibble is in the high bits.
NIBBLE_FUNCTION void lcd_write_nibble(uint8_t rs, uint8_t nibble)
{
    if (MAKES(SHORT_ENABLE_PULSE)) {
        // The calls that the optimiser has removed were the only delay.
        write_pins(RS | DATA, rs | (nibble & DATA));
        write_pins(E, E);
        write_pins(E, 0);
        return;
    }

    write_pins(MAKES(RS_WITH_E) ? DATA : MAKES(LATE_DATA) ? RS : RS | DATA, rs | (nibble & DATA));
    half_cycle();
    write_pins(MAKES(RS_WITH_E) ? RS | E : E, rs | E);
    half_cycle();
    if (MAKES(LATE_DATA)) {
        write_pins(DATA, nibble);
    }
    write_pins(MAKES(PORT_CLEARED_WITH_E) ? RS | E | DATA : E, 0);
}

NIBBLE_FUNCTION uint8_t lcd_read_nibble(void)
{
    half_cycle();
    write_pins(E, E);
    uint8_t early = MAKES(EARLY_READ) ? port_read() : 0;
    half_cycle();
    uint8_t nibble = (MAKES(EARLY_READ) ? early : port_read()) & DATA;
    write_pins(E, 0);
    return nibble;
}

static uint8_t lcd_read(uint8_t rs)
{
    gpio_set_data_output(MAKES(DATA_PINS_LEFT_OUTPUTS));
    write_pins(RS | RW, rs | RW);
    uint8_t value = lcd_read_nibble();
    if (!MAKES(ONE_NIBBLE_POLL) || rs == RS) {
        value |= lcd_read_nibble() >> 4;
    }
    write_pins(RW, 0);
    gpio_set_data_output(true);
    return value;
}

static void lcd_poll(void)
{
    while (lcd_read(INSTRUCTION) & BUSY_FLAG) {}
    // A KS0066U needs half a period of its oscillator after the flag falls.
    delay_us(4);
}

static void lcd_write(uint8_t rs, uint8_t value)
{
    if (POLLS) {
        lcd_poll();
    }
    lcd_write_nibble(rs, value);
    if (MAKES(BUSY_BETWEEN_NIBBLES) || MAKES(SHORT_INIT)) {
        delay_us(SHORT_WAIT_US);
    }
    lcd_write_nibble(rs, value << 4);
}

static void lcd_wake(uint8_t nibble, uint16_t wait_us)
{
    lcd_write_nibble(INSTRUCTION, nibble);
    delay_us(wait_us);
}

void lcd_init(void)
{
    enum { FOUR_BITS = 0x20, EIGHT_BITS = 0x30, TWO_LINES = 0x08, DISPLAY_ON = 0x0C, INCREMENT = 0x06 };
    for (uint8_t step = 0; step < 5 && !MAKES(NO_POWER_ON_WAIT); step++) {
        delay_us(10000);
    }
    if (MAKES(SHORT_INIT)) {
        lcd_wake(FOUR_BITS, SHORT_WAIT_US);
    } else {
        // Three times 8 bits bring the bus into step from any state.
        lcd_wake(EIGHT_BITS, MAKES(SHORT_INIT_WAITS) ? SHORT_WAIT_US : 4500);
        lcd_wake(EIGHT_BITS, SHORT_WAIT_US);
        lcd_wake(EIGHT_BITS, SHORT_WAIT_US);
        lcd_wake(FOUR_BITS, SHORT_WAIT_US);
    }
    lcd_command(MAKES(ONE_LINE_MODE) ? FOUR_BITS : FOUR_BITS | TWO_LINES);
    lcd_command(DISPLAY_ON);
    lcd_command(INCREMENT);
    lcd_command(LCD_CLEAR);
}

void lcd_command(uint8_t instruction)
{
    bool is_slow = instruction <= LCD_HOME && !MAKES(NO_WAIT_AFTER_CLEAR);
    uint16_t long_wait_us = MAKES(SHORT_WAIT_AFTER_CLEAR) || MAKES(BUSY_BETWEEN_NIBBLES) ? 2000 : 2300;
    lcd_write(INSTRUCTION, instruction);
    if (!POLLS) {
        delay_us(is_slow ? long_wait_us : SHORT_WAIT_US);
    }
}

void lcd_put(uint8_t code)
{
    lcd_write(RS, code);
    if (!POLLS) {
        delay_us(SHORT_WAIT_US);
    }
}

void lcd_print(const char *text)
{
    while (*text) {
        lcd_put(*text++);
    }
}

// Rows 2 and 3 continue rows 0 and 1.
void lcd_move(uint8_t row, uint8_t column)
{
    uint8_t second_line = MAKES(DECIMAL_ROW_ADDRESS) ? 40 : 0x40;
    uint8_t width = MAKES(ROWS_OF_A_20X4) ? 20 : 16;
    lcd_command(LCD_DDRAM | (row % 2 * second_line + row / 2 * width + column));
}

uint8_t lcd_get(void)
{
    if (!MAKES(READ_WITHOUT_POLL)) {
        lcd_poll();
    }
    return lcd_read(RS);
}
