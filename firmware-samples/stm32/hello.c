// A 4-bit bus with delays: a greeting, a word that stands for a millisecond, and a counter.
#include "lcd.h"

static const struct lcd lcd = {.rs = PA(1), .rw = PA(2), .e = PA(3), .width = 4, .data = {PA(4), PA(5), PA(6), PA(7)}};

int main(void)
{
    lcd_init(&lcd);
    lcd_print_at(&lcd, 0, "Hello, Renode!");
    lcd_print_at(&lcd, LCD_SECOND_LINE, "boot");
    delay_us(1000);
    lcd_print_at(&lcd, LCD_SECOND_LINE, "Tick ");
    lcd_command(&lcd, LCD_DISPLAY_ON | LCD_BLINK);
    for (unsigned tick = 0;; tick++) {
        const char digits[] = {'0' + tick / 100 % 10, '0' + tick / 10 % 10, '0' + tick % 10, 0};
        lcd_print_at(&lcd, LCD_SECOND_LINE + 5, digits);
        delay_us(250000);
    }
}
