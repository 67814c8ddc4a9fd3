// Shows "Hello, world!" over "Made with <heart> & C". A driver that reads also copies the H to the end of the top row.
#include "lcd.h"

enum { HEART = 0 };

static void define_heart(void)
{
    lcd_command(LCD_CGRAM | HEART * 8);
    for (uint8_t row = 0; row < 8; row++) {
        lcd_put("\x00\x0A\x1F\x1F\x0E\x04\x00\x00"[row]);
    }
}

static void copy_first_letter(void)
{
    if (!MAKES(READ_WITHOUT_ADDRESS)) {
        lcd_move(0, 0);
    }
    uint8_t letter = lcd_get();
    lcd_move(0, 15);
    lcd_put(letter);
}

static void read_glyph_and_scroll(void)
{
    lcd_command(LCD_CGRAM);
    lcd_get();
    if (!MAKES(SHIFT_AFTER_GLYPH_READ)) {
        lcd_move(0, 0);
    }
    lcd_command(LCD_SHIFT_LEFT);
    lcd_command(LCD_HOME);
    if (!MAKES(SINGLE_HOME)) {
        lcd_command(LCD_HOME);
    }
    lcd_move(1, 0);
}

int main(void)
{
    board_init();
    lcd_init();
    lcd_print(MAKES(PRINTED_NEWLINE) ? "Hello, world!\n" : "Hello, world!");
    if (!MAKES(NO_ROW_ADDRESS)) {
        lcd_move(1, 0);
    }
    lcd_print("Made with ");
    define_heart();
    if (!MAKES(PRINT_AFTER_GLYPH)) {
        lcd_move(1, 10);
    }
    lcd_put(HEART);
    lcd_print(" & C");
    if (ROWS == 4) {
        lcd_move(2, 0);
        lcd_print("Third row");
    }
    if (POLLS) {
        copy_first_letter();
        read_glyph_and_scroll();
    }
    return 0;
}
