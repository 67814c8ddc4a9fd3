// Custom characters and scrolling on a 20x4, with busy polling over a 4-bit bus.
#include "lcd.h"

static const struct lcd lcd = {
    .rs = PA(1), .rw = PA(2), .e = PA(3), .width = 4, .polls_busy = true, .data = {PA(4), PA(5), PA(6), PA(7)},
};

// Codes 8 to 15 show the same glyphs as 0 to 7, and can stand in a string.
#define HEART "\x08"
#define BELL "\x09"
#define BAR_1 "\x0A"
#define BAR_2 "\x0B"
#define BAR_3 "\x0C"
#define BAR_4 "\x0D"
#define WAVE BAR_1 BAR_2 BAR_3 BAR_4 BAR_4 BAR_3 BAR_2 BAR_1

static const uint8_t glyphs[][8] = {
    {0x00, 0x0A, 0x1F, 0x1F, 0x1F, 0x0E, 0x04, 0x00},
    {0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0x00},
    {0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x1F, 0x1F},
    {0x00, 0x00, 0x00, 0x00, 0x1F, 0x1F, 0x1F, 0x1F},
    {0x00, 0x00, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F},
    {0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F},
};

int main(void)
{
    enum { ROW_0 = 0x00, ROW_1 = 0x40, ROW_2 = 0x14, ROW_3 = 0x54, LINE_LENGTH = 40 };
    lcd_init(&lcd);
    lcd_command(&lcd, LCD_CGRAM);
    for (unsigned row = 0; row < sizeof glyphs; row++) {
        lcd_put(&lcd, glyphs[row / 8][row % 8]);
    }
    lcd_print_at(&lcd, ROW_0, "STM32 " HEART " Renode");
    lcd_print_at(&lcd, ROW_1, "NHD-0420E2Z  23.5\xDF" "C");
    lcd_print_at(&lcd, ROW_2, BELL " Custom characters");
    lcd_print_at(&lcd, ROW_3, WAVE WAVE BAR_1 BAR_2 BAR_3 BAR_4);
    for (;;) {
        delay_us(1000000);
        delay_us(1000000);
        for (int step = 0; step < LINE_LENGTH; step++) {
            lcd_command(&lcd, LCD_SHIFT_LEFT);
            delay_us(300000);
        }
    }
}
