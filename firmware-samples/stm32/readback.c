// An 8-bit bus over two ports, with busy polling. The second row is the first, read back and reversed.
#include "lcd.h"

static const struct lcd lcd = {
    .rs = PB(0), .rw = PB(1), .e = PA(4), .width = 8, .polls_busy = true,
    .data = {PA(0), PA(1), PA(6), PA(7), PB(12), PB(13), PB(14), PB(15)},
};

static bool cgram_keeps_every_bit(void)
{
    enum { CGRAM_SIZE = 64, STEP = 149 };
    lcd_command(&lcd, LCD_CGRAM);
    for (int address = 0; address < CGRAM_SIZE; address++) {
        lcd_put(&lcd, (uint8_t)(0x41 + address * STEP));
    }
    bool is_intact = true;
    lcd_command(&lcd, LCD_CGRAM);
    for (int address = 0; address < CGRAM_SIZE; address++) {
        is_intact &= lcd_get(&lcd) == (uint8_t)(0x41 + address * STEP);
    }
    return is_intact;
}

int main(void)
{
    enum { LENGTH = 9 };
    lcd_init(&lcd);
    lcd_print_at(&lcd, 0, "Read back");

    char reversed[LENGTH + 1];
    reversed[LENGTH] = 0;
    lcd_command(&lcd, LCD_DDRAM);
    for (int place = LENGTH - 1; place >= 0; place--) {
        reversed[place] = (char)lcd_get(&lcd);
    }
    lcd_print_at(&lcd, LCD_SECOND_LINE, reversed);
    lcd_print_at(&lcd, LCD_SECOND_LINE + LENGTH, cgram_keeps_every_bit() ? " RAM ok" : " RAM NO");
    return 0;
}
