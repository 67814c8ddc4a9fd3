/* A greeting with a beating heart, over a rolling wave. All eight custom characters are in use. */
#include <util/delay.h>

#include "lcd.h"

enum { HEART = 0, TALLEST_BAR = 7, FRAME_MS = 120, FRAMES_PER_BEAT = 8, WAVE_LENGTH = 16 };

static const uint8_t large_heart[] = {0x00, 0x0A, 0x1F, 0x1F, 0x1F, 0x0E, 0x04, 0x00};
static const uint8_t small_heart[] = {0x00, 0x00, 0x0A, 0x0E, 0x0E, 0x04, 0x00, 0x00};
static const uint8_t wave[WAVE_LENGTH] = {4, 5, 6, 7, 7, 7, 6, 5, 4, 3, 2, 1, 1, 1, 2, 3};

/* Character n is a bar of n rows. */
static void define_bars(void)
{
    uint8_t rows[LCD_GLYPH_ROWS] = {0};
    for (uint8_t height = 1; height <= TALLEST_BAR; height++) {
        rows[LCD_GLYPH_ROWS - height] = 0x1F;
        lcd_define_glyph(height, rows);
    }
}

static void draw_frame(uint8_t frame)
{
    /* Redefining a character changes it wherever it stands. */
    lcd_define_glyph(HEART, frame % FRAMES_PER_BEAT < FRAMES_PER_BEAT - 3 ? large_heart : small_heart);
    lcd_move_to(1, 0);
    for (uint8_t column = 0; column < LCD_COLUMNS; column++) {
        lcd_put(wave[(column + frame) % WAVE_LENGTH]);
    }
}

int main(void)
{
    lcd_init();
    define_bars();
    draw_frame(0);
    lcd_move_to(0, 0);
    lcd_print("Hello, Renode! ");
    lcd_put(HEART);

    for (uint8_t frame = 1;; frame++) {
        _delay_ms(FRAME_MS);
        draw_frame(frame);
    }
}
