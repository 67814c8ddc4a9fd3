#include "lcd.h"

static inline __attribute__((always_inline)) void lcd_strobe(uint8_t levels)
{
    gpio_put(levels | E); /* rise */
    pause_us(2);
    gpio_put(levels); /* fall */
}

void lcd_nibble(uint8_t rs, uint8_t nibble)
{
    gpio_put(nibble << 4 | rs);
    lcd_strobe(nibble << 4 | rs);
    pause_us(80);
}

void lcd_send(uint8_t rs, uint8_t value)
{
#if WHOLE_BYTES
    uint8_t before = lock();
#endif
    lcd_nibble(rs, value >> 4);
    lcd_nibble(rs, value & 0xF);
#if WHOLE_BYTES
    unlock(before);
#endif
}

void lcd_print_at(uint8_t row, const char *text)
{
    lcd_send(0, 0x80 | row << 6);
    while (*text) {
        lcd_send(RS, *text++);
    }
}

void lcd_init(void)
{
    static const uint8_t wake_up[] = {3, 3, 3, 2}, settings[] = {0x28, 0x0C, 0x06, 0x01};
    gpio_put(0);
    for (uint8_t index = 0; index < 4; index++) {
        pause_us(index ? 5000 : 16000);
        lcd_nibble(0, wake_up[index]);
    }
    for (uint8_t index = 0; index < 4; index++) {
        lcd_send(0, settings[index]);
    }
    pause_us(3000);
}
