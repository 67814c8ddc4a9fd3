#include "lcd.h"

enum { INSTRUCTION = false, DATA = true, BUSY_FLAG = 0x80 };

static void set_data_output(const struct lcd *lcd, bool is_output)
{
    for (int line = 0; line < lcd->width; line++) {
        gpio_set_output(lcd->data[line], is_output);
    }
}

static void lcd_strobe(const struct lcd *lcd, uint8_t bits)
{
    for (int line = 0; line < lcd->width; line++) {
        gpio_write(lcd->data[line], bits >> line & 1);
    }
    gpio_write(lcd->e, true);
    delay_us(1);
    gpio_write(lcd->e, false);
    delay_us(1);
}

static uint8_t lcd_read(const struct lcd *lcd, bool which)
{
    set_data_output(lcd, false);
    gpio_write(lcd->rs, which);
    gpio_write(lcd->rw, true);
    delay_us(1);
    uint8_t value = 0;
    for (int lowest = 8 - lcd->width; lowest >= 0; lowest -= lcd->width) {
        gpio_write(lcd->e, true);
        delay_us(1);
        for (int line = 0; line < lcd->width; line++) {
            value |= gpio_read(lcd->data[line]) << (lowest + line);
        }
        gpio_write(lcd->e, false);
        delay_us(1);
    }
    gpio_write(lcd->rw, false);
    set_data_output(lcd, true);
    return value;
}

static void wait_until_ready(const struct lcd *lcd, bool is_slow)
{
    if (lcd->polls_busy) {
        while (lcd_read(lcd, INSTRUCTION) & BUSY_FLAG) {}
        // A KS0066U needs half a period of its oscillator after the flag falls.
        delay_us(3);
    } else {
        delay_us(is_slow ? 2200 : 62);
    }
}

static void lcd_write(const struct lcd *lcd, bool which, uint8_t value)
{
    gpio_write(lcd->rs, which);
    for (int lowest = 8 - lcd->width; lowest >= 0; lowest -= lcd->width) {
        lcd_strobe(lcd, value >> lowest);
    }
    wait_until_ready(lcd, which == INSTRUCTION && value <= (LCD_HOME | 1));
}

void lcd_init(const struct lcd *lcd)
{
    enum { FOUR_BITS = 0x20, EIGHT_BITS = 0x30, TWO_LINES = 0x08, DISPLAY_OFF = 0x08, INCREMENT = 0x06 };
    gpio_set_output(lcd->e, true);
    gpio_set_output(lcd->rs, true);
    gpio_set_output(lcd->rw, true);
    gpio_write(lcd->rs, INSTRUCTION);
    set_data_output(lcd, true);
    delay_us(50000);

    // Three times 8 bits bring the bus into step from any state, the middle of a byte included.
    for (int attempt = 0; attempt < 3; attempt++) {
        lcd_strobe(lcd, EIGHT_BITS >> (8 - lcd->width));
        delay_us(attempt == 0 ? 4500 : 150);
    }
    if (lcd->width == 4) {
        lcd_strobe(lcd, FOUR_BITS >> 4);
        delay_us(150);
    }
    lcd_command(lcd, (lcd->width == 4 ? FOUR_BITS : EIGHT_BITS) | TWO_LINES);
    lcd_command(lcd, DISPLAY_OFF);
    lcd_command(lcd, LCD_CLEAR);
    lcd_command(lcd, INCREMENT);
    lcd_command(lcd, LCD_DISPLAY_ON);
}

void lcd_command(const struct lcd *lcd, uint8_t instruction)
{
    lcd_write(lcd, INSTRUCTION, instruction);
}

void lcd_put(const struct lcd *lcd, uint8_t code)
{
    lcd_write(lcd, DATA, code);
}

void lcd_print_at(const struct lcd *lcd, uint8_t address, const char *text)
{
    lcd_command(lcd, LCD_DDRAM | address);
    while (*text) {
        lcd_put(lcd, (uint8_t)*text++);
    }
}

uint8_t lcd_get(const struct lcd *lcd)
{
    uint8_t code = lcd_read(lcd, DATA);
    wait_until_ready(lcd, false);
    return code;
}
