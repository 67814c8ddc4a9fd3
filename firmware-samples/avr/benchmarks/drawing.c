/* Mostly drives the display: it rewrites both lines as fast as the driver allows. */
#include "lcd.h"

int main(void)
{
    lcd_init();
    for (uint16_t frame = 0;; frame++) {
        for (uint8_t row = 0; row < 2; row++) {
            lcd_move_to(row, 0);
            for (uint8_t column = 0; column < LCD_COLUMNS; column++) {
                lcd_put('A' + (frame + row + column) % 26);
            }
        }
    }
}
