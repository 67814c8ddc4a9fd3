#include "board.h"
#include <avr/io.h>
#include <util/delay_basic.h>

enum { CORE_MHZ = 16 };

static const uint8_t bits[] = {[LATCH] = _BV(PB2), [SERIAL_DATA] = _BV(PB3), [SHIFT_CLOCK] = _BV(PB5)};

void board_init(void)
{
    DDRB = bits[LATCH] | bits[SERIAL_DATA] | bits[SHIFT_CLOCK];
}

void delay_us(uint16_t microseconds)
{
    enum { CYCLES_PER_TURN = 4 };
    _delay_loop_2(microseconds * (CORE_MHZ / CYCLES_PER_TURN));
}

void gpio_write(enum pin pin, bool level)
{
    PORTB = level ? PORTB | bits[pin] : PORTB & ~bits[pin];
}

void spi_init(void)
{
    SPCR = _BV(SPE) | _BV(MSTR);
}

void spi_send(uint8_t value)
{
    SPDR = value;
    loop_until_bit_is_set(SPSR, SPIF);
}

static void i2c_step(uint8_t condition)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | condition;
    loop_until_bit_is_set(TWCR, TWINT);
}

void i2c_init(void)
{
    TWBR = (CORE_MHZ * 1000000L / I2C_HERTZ - 16) / 2;
}

void i2c_begin(uint8_t address)
{
    i2c_step(_BV(TWSTA));
    i2c_send(address << 1);
}

void i2c_send(uint8_t value)
{
    TWDR = value;
    i2c_step(0);
}

void i2c_end(void)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    loop_until_bit_is_clear(TWCR, TWSTO);
}

uint8_t i2c_read(uint8_t address)
{
    i2c_step(_BV(TWSTA));
    i2c_send(address << 1 | 1);
    i2c_step(0);
    uint8_t value = TWDR;
    i2c_end();
    return value;
}
