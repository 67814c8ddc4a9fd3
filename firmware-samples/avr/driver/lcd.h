/* A 4-bit HD44780 driver for two-line displays. Its pins come from the header that the macro WIRING names. */
#ifndef LCD_H
#define LCD_H

#include <stdint.h>

#define LCD_COLUMNS 16
#define LCD_GLYPH_ROWS 8

void lcd_init(void);
void lcd_clear(void);
void lcd_move_to(uint8_t row, uint8_t column);
void lcd_put(uint8_t code);
void lcd_print(const char *text);

/* Leaves the address in CGRAM: call lcd_move_to before the next text. */
void lcd_define_glyph(uint8_t code, const uint8_t rows[LCD_GLYPH_ROWS]);

#endif
