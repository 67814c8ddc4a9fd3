// Writes the first row with timed waits. Then it polls the busy flag, reads "Hello" back, and shows it in the second.
#include "chip.h"

enum { CLEAR = 0x01, MOVE_RIGHT = 0x06, OFF = 0x08, ON = 0x0C, TWO_LINES = 0x28, FIRST_ROW = 0x80, SECOND_ROW = 0xC0 };
enum { BUSY = 0x80 };

static uint32_t pulse(uint32_t levels)
{
    lines_write(BACKLIGHT | levels);
    wait_us(1);
    lines_write(BACKLIGHT | levels | E);
    wait_us(1);
    uint32_t answer = levels & RW ? lines_read() & DATA : 0;
    lines_write(BACKLIGHT | levels);
    wait_us(1);
    return answer;
}

static uint8_t lcd_read(uint32_t select)
{
    lines_listen(true);
    uint32_t high = pulse(select | RW | DATA);
    uint32_t low = pulse(select | RW | DATA);
    lines_listen(false);
    return high | low >> 4;
}

static void lcd_write(uint32_t select, uint8_t value)
{
    pulse(select | (value & DATA));
    pulse(select | (value << 4 & DATA));
}

static void write_and_wait(uint32_t select, uint8_t value)
{
    lcd_write(select, value);
    wait_us(!select && value == CLEAR ? 2500 : 70);
}

static void wait_until_ready(void)
{
    while (lcd_read(0) & BUSY) {
    }
}

static void poll_and_write(uint32_t select, uint8_t value)
{
    wait_until_ready();
    lcd_write(select, value);
}

static void print(void (*send)(uint32_t, uint8_t), const char *text)
{
    while (*text) {
        send(RS, *text++);
    }
}

int main(void)
{
    chip_init();
    wait_us(50000);
    for (int step = 0; step < 4; step++) {
        pulse(step < 3 ? 0x30 : 0x20);
        wait_us(step == 0 ? 5000 : 200);
    }
    write_and_wait(0, TWO_LINES);
    write_and_wait(0, OFF);
    write_and_wait(0, MOVE_RIGHT);
    write_and_wait(0, ON);
    write_and_wait(0, CLEAR);
    print(write_and_wait, "Hello, ");
    print(write_and_wait, chip_name);

    char word[6];
    poll_and_write(0, FIRST_ROW);
    for (int index = 0; index < 5; index++) {
        wait_until_ready();
        word[index] = lcd_read(RS);
    }
    word[5] = 0;
    poll_and_write(0, SECOND_ROW);
    print(poll_and_write, "Read back: ");
    print(poll_and_write, word);
    for (;;) {
        __asm__ volatile("wfi");
    }
}

// There are no variables to set up, only the stack.
#ifdef __riscv
__asm__(".pushsection .start, \"ax\"\n.global start\nstart: la sp, stack_top\nj main\n.popsection");
#else
extern char stack_top[];
__attribute__((section(".start"))) const void *const start[] = {stack_top, main};
#endif
