// A display on the usual PCF8574 board at 0x27, and three seconds later another at 0x20.
#include "board.h"

enum { RS = 0x01, E = 0x04, BACKLIGHT = 0x08 };

static void pulse(uint8_t address, uint8_t pins)
{
    i2c_begin(address);
    i2c_send(pins | BACKLIGHT);
    i2c_send(pins | BACKLIGHT | E);
    i2c_send(pins | BACKLIGHT);
    i2c_end();
    delay_us(5000);
}

static void send(uint8_t address, uint8_t rs, const char *bytes)
{
    for (; *bytes; bytes++) {
        pulse(address, rs | (*bytes & 0xF0));
        pulse(address, rs | *bytes << 4);
    }
}

static void greet(uint8_t address, int hundredths, const char *text)
{
    while (hundredths--) {
        delay_us(10000);
    }
    send(address, 0, "\x33\x32\x28\x0C\x01\x06");
    send(address, RS, text);
}

int main(void)
{
    board_init();
    i2c_init();
    greet(0x27, 5, "First display");
    greet(0x20, 300, "Second display");
    for (;;) {}
}
