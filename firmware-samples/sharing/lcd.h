#pragma once
#include "board.h"

void lcd_init(void);
void lcd_nibble(uint8_t rs, uint8_t nibble);
void lcd_send(uint8_t rs, uint8_t value);
void lcd_print_at(uint8_t row, const char *text);
