/* A menu for the Arduino Uno, with buttons to ground: up on pin 8, down on pin 9 and select on pin 10. */
#include <avr/io.h>
#include <util/delay.h>

#include "lcd.h"

enum key { NONE = 0, UP = _BV(PB0), DOWN = _BV(PB1), SELECT = _BV(PB2), ALL_KEYS = UP | DOWN | SELECT };
enum glyph { HEART, ARROW_UP, ARROW_DOWN, RETURN, POINTER, FULL, EMPTY, SPEAKER };
enum { POLL_MS = 10, BEAT_MS = 500, LOUDEST = 9 };

static const uint8_t glyphs[][LCD_GLYPH_ROWS] = {
    [HEART] = {0x00, 0x0A, 0x1F, 0x1F, 0x1F, 0x0E, 0x04, 0x00},
    [ARROW_UP] = {0x04, 0x0E, 0x15, 0x04, 0x04, 0x04, 0x04, 0x00},
    [ARROW_DOWN] = {0x04, 0x04, 0x04, 0x04, 0x15, 0x0E, 0x04, 0x00},
    [RETURN] = {0x01, 0x01, 0x05, 0x09, 0x1F, 0x08, 0x04, 0x00},
    [POINTER] = {0x08, 0x0C, 0x0E, 0x0F, 0x0E, 0x0C, 0x08, 0x00},
    [FULL] = {0x00, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x00, 0x00},
    [EMPTY] = {0x00, 0x00, 0x00, 0x15, 0x00, 0x00, 0x00, 0x00},
    [SPEAKER] = {0x01, 0x03, 0x1F, 0x1F, 0x1F, 0x03, 0x01, 0x00},
};
static const uint8_t small_heart[] = {0x00, 0x00, 0x0A, 0x0E, 0x0E, 0x04, 0x00, 0x00};

/* The key that has gone down since the last call, if one has. Polling this slowly outlasts a bounce. */
static enum key poll_key(void)
{
    static uint8_t before;
    _delay_ms(POLL_MS);
    uint8_t down = ~PINB & ALL_KEYS, fresh = down & ~before;
    before = down;
    return fresh & -fresh;
}

static enum key wait_for_key(void)
{
    enum key key;
    while ((key = poll_key()) == NONE) {}
    return key;
}

static void greet(void)
{
    lcd_clear();
    lcd_print("Hello, Renode! ");
    lcd_put(HEART);
    lcd_move_to(1, 0);
    lcd_print("Press a key  ");
    lcd_put(ARROW_UP);
    lcd_put(ARROW_DOWN);
    lcd_put(RETURN);
    for (uint16_t ms = POLL_MS; poll_key() == NONE; ms = (ms + POLL_MS) % (2 * BEAT_MS)) {
        if (ms % BEAT_MS == 0) {
            lcd_define_glyph(HEART, ms == 0 ? glyphs[HEART] : small_heart);
        }
    }
    lcd_define_glyph(HEART, glyphs[HEART]);
}

static void set_volume(void)
{
    static uint8_t volume = 5;
    lcd_clear();
    for (enum key key = NONE; key != SELECT; key = wait_for_key()) {
        volume += (key == UP && volume < LOUDEST) - (key == DOWN && volume > 0);
        lcd_move_to(0, 0);
        lcd_print("Volume: ");
        lcd_put('0' + volume);
        lcd_move_to(1, 0);
        lcd_put(SPEAKER);
        lcd_put(' ');
        for (uint8_t step = 0; step < LOUDEST; step++) {
            lcd_put(step < volume ? FULL : EMPTY);
        }
    }
}

static void set_lives(void)
{
    static uint8_t lives = 3;
    lcd_clear();
    for (enum key key = NONE; key != SELECT; key = wait_for_key()) {
        lives += (key == UP && lives < 8) - (key == DOWN && lives > 1);
        lcd_move_to(0, 0);
        lcd_print("Lives: ");
        lcd_put('0' + lives);
        lcd_move_to(1, 0);
        for (uint8_t column = 0; column < LCD_COLUMNS; column++) {
            lcd_put(column % 2 == 0 && column / 2 < lives ? HEART : ' ');
        }
    }
}

static const struct {
    const char *name;
    void (*open)(void);
} items[] = {{"Volume", set_volume}, {"Lives", set_lives}, {"Greeting", greet}};

enum { ITEMS = sizeof items / sizeof *items };

static void draw_menu(uint8_t chosen)
{
    lcd_clear();
    lcd_put(POINTER);
    lcd_print(items[chosen].name);
    lcd_move_to(1, 1);
    lcd_print(items[(chosen + 1) % ITEMS].name);
}

int main(void)
{
    PORTB |= ALL_KEYS;
    lcd_init();
    for (uint8_t code = HEART; code <= SPEAKER; code++) {
        lcd_define_glyph(code, glyphs[code]);
    }
    greet();
    for (uint8_t chosen = 0;;) {
        draw_menu(chosen);
        enum key key = wait_for_key();
        if (key == SELECT) {
            items[chosen].open();
        } else {
            chosen = (chosen + (key == DOWN ? 1 : ITEMS - 1)) % ITEMS;
        }
    }
}
