// An HD44780 driver that is correct for a slow module (190 kHz) at 3.3 V.
#ifndef LCD_H
#define LCD_H

#include "board.h"

struct lcd {
    pin_t rs, rw, e;
    uint8_t width;   // 4 or 8 data lines
    pin_t data[8];   // lowest first
    bool polls_busy; // or else waits
};

enum {
    LCD_CLEAR = 0x01,
    LCD_HOME = 0x02,
    LCD_DISPLAY_ON = 0x0C,
    LCD_BLINK = 0x01,
    LCD_SHIFT_LEFT = 0x18,
    LCD_CGRAM = 0x40,
    LCD_DDRAM = 0x80,
    LCD_SECOND_LINE = 0x40,
};

void lcd_init(const struct lcd *lcd);
void lcd_command(const struct lcd *lcd, uint8_t instruction);
void lcd_put(const struct lcd *lcd, uint8_t code);
void lcd_print_at(const struct lcd *lcd, uint8_t address, const char *text);
uint8_t lcd_get(const struct lcd *lcd);

#endif
