// Adafruit's RGB shield, with a 20x4 display. The bus is the delay between characters.
#include "parts.h"

enum { ADDRESS = 0x20, IODIRA = 0x00, IODIRB = 0x01, GPPUA = 0x0C, GPIOA = 0x12, GPIOB = 0x13 };
enum { RS = 0x80, E = 0x20, NO_BLUE = 0x01, NO_GREEN = 0x80, KEYS = 0x1F };

static uint8_t blue;

void write_register(uint8_t address, uint8_t number, uint8_t value)
{
    i2c_begin(address);
    i2c_send(number);
    i2c_send(value);
    i2c_end();
}

uint8_t read_register(uint8_t address, uint8_t number)
{
    i2c_begin(address);
    i2c_send(number);
    i2c_end();
    return i2c_read(address);
}

static void write_nibble(uint8_t rs, uint8_t nibble)
{
    uint8_t pins = rs | blue;
    for (uint8_t line = 0; line < 4; line++) {
        pins |= nibble & 1 << line ? 0x10 >> line : 0;
    }
    for (uint8_t step = 0; step < 3; step++) {
        write_register(ADDRESS, GPIOB, step == 1 ? pins | E : pins);
    }
}

static void write_byte(uint8_t rs, uint8_t value)
{
    write_nibble(rs, value >> 4);
    write_nibble(rs, value);
}

void shield_init(void)
{
    enum { TWO_LINES = 0x28, DISPLAY_ON = 0x0C, INCREMENT = 0x06, CLEAR = 0x01 };
    write_register(ADDRESS, IODIRA, KEYS);
    write_register(ADDRESS, GPPUA, KEYS);
    write_register(ADDRESS, IODIRB, 0);
    for (uint8_t step = 0; step < 4; step++) {
        write_nibble(0, step < 3 ? 0x3 : 0x2);
        delay_us(4500);
    }
    write_byte(0, TWO_LINES);
    write_byte(0, DISPLAY_ON);
    write_byte(0, INCREMENT);
    write_byte(0, CLEAR);
    delay_us(2300);
}

// Only what has changed is written, which keeps the main loop shorter than a press.
void shield_show(uint8_t row, const char *text)
{
    static const uint8_t starts[ROWS] = {0x80, 0xC0, 0x94, 0xD4};
    static char shown[ROWS][COLUMNS];
    bool is_there = false;
    for (uint8_t column = 0; column < COLUMNS; column++) {
        char code = *text ? *text++ : 0;
        bool differs = shown[row][column] != code;
        if (differs && !is_there) {
            write_byte(0, starts[row] + column);
        }
        if (differs) {
            write_byte(RS, code ? code : ' ');
        }
        shown[row][column] = code;
        is_there = differs;
    }
}

uint8_t shield_keys(void)
{
    uint8_t keys = ~read_register(ADDRESS, GPIOA) & KEYS;
    if (keys) {
        write_register(ADDRESS, GPIOA, NO_GREEN);
        write_register(ADDRESS, GPIOB, blue = NO_BLUE);
    }
    return keys;
}
