/*
 * For an Uno with a PCF8574 backpack at 0x27. After start-up it never waits: at 100 kHz the bus is slow enough to be
 * the only delay, so this works only where bytes arrive at the pace of the wire.
 */
#include <avr/io.h>
#include <util/delay.h>

enum { ADDRESS = 0x27, BUS_HERTZ = 100000 };
enum { INSTRUCTION = 0, DATA = _BV(0), ENABLE = _BV(2), BACKLIGHT = _BV(3) };

static void i2c_step(uint8_t condition)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | condition;
    loop_until_bit_is_set(TWCR, TWINT);
}

static void i2c_send(uint8_t value)
{
    TWDR = value;
    i2c_step(0);
}

static void lcd_write_high_nibble(uint8_t kind, uint8_t value)
{
    uint8_t pins = (value & 0xF0) | BACKLIGHT | kind;
    i2c_send(pins);
    i2c_send(pins | ENABLE);
    i2c_send(pins);
}

static void lcd_write(uint8_t kind, uint8_t value)
{
    lcd_write_high_nibble(kind, value);
    lcd_write_high_nibble(kind, value << 4);
}

static void lcd_init(void)
{
    static const uint8_t wake_up[] = {0x30, 0x30, 0x30, 0x20};
    /* Two lines, display off, clear, increment, display on. */
    static const uint8_t settings[] = {0x28, 0x08, 0x01, 0x06, 0x0C};

    /* The expander starts with every pin high, so E must fall before anything else moves. */
    _delay_ms(50);
    i2c_send(0xFF & ~ENABLE);
    for (uint8_t step = 0; step < sizeof wake_up; step++) {
        lcd_write_high_nibble(INSTRUCTION, wake_up[step]);
        _delay_ms(5);
    }
    for (uint8_t step = 0; step < sizeof settings; step++) {
        lcd_write(INSTRUCTION, settings[step]);
        _delay_ms(3);
    }
}

int main(void)
{
    TWBR = (F_CPU / BUS_HERTZ - 16) / 2;
    i2c_step(_BV(TWSTA));
    i2c_send(ADDRESS << 1);
    lcd_init();
    for (const char *text = "Over two wires"; *text; text++) {
        lcd_write(DATA, *text);
    }
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    for (;;) {
    }
}
