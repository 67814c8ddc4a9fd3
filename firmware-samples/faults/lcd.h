#pragma once
#include "board.h"
#include "mistakes.h"

enum { LCD_CLEAR = 0x01, LCD_HOME = 0x02, LCD_SHIFT_LEFT = 0x18, LCD_CGRAM = 0x40, LCD_DDRAM = 0x80 };

void lcd_init(void);
void lcd_command(uint8_t instruction);
void lcd_put(uint8_t code);
void lcd_print(const char *text);
void lcd_move(uint8_t row, uint8_t column);
uint8_t lcd_get(void);
