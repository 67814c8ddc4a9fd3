/* A PCF8574A backpack at 0x3F on I2C made by toggling pins: SDA on 6 and SCL on 9. It gives up without an ACK. */
#include <avr/io.h>
#include <util/delay.h>

enum { RS = 0x01, E = 0x04, LIGHT = 0x08, ADDRESS = 0x3F };

/* Each line is pulled low or let go. */
static void sda(uint8_t level)
{
    DDRD = level ? 0 : _BV(PD6);
    _delay_us(5);
}

static void scl(uint8_t level)
{
    DDRB = level ? 0 : _BV(PB1);
    _delay_us(5);
}

static void send(uint8_t value)
{
    for (uint8_t bit = 0x80; bit; bit >>= 1) {
        sda(value & bit);
        scl(1);
        scl(0);
    }
    sda(1);
    scl(1);
    if (bit_is_set(PIND, PD6)) {
        for (;;) {
        }
    }
    scl(0);
}

static void nibble(uint8_t lines)
{
    sda(0);
    scl(0);
    send(ADDRESS << 1);
    send(lines | LIGHT);
    send(lines | LIGHT | E);
    send(lines | LIGHT);
    sda(0);
    scl(1);
    sda(1);
    _delay_ms(5);
}

static void write(uint8_t value, uint8_t rs)
{
    nibble((value & 0xF0) | rs);
    nibble((value << 4) | rs);
}

int main(void)
{
    static const uint8_t start[] = {0x33, 0x32, 0x28, 0x0C, 0x06, 0x01};
    _delay_ms(50);
    for (uint8_t index = 0; index < sizeof start; index++) {
        write(start[index], 0);
    }
    for (const char *text = "Toggled pins"; *text; text++) {
        write(*text, RS);
    }
    for (;;) {
    }
}
