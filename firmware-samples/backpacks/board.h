// The buses of the Uno and the Blue Pill. I2C runs at I2C_HERTZ.
#pragma once
#include <stdbool.h>
#include <stdint.h>

// To a shift register. On the Uno these are pins 10, 11 and 13, and on the Blue Pill PA4, PA7 and PA5.
enum pin { LATCH, SERIAL_DATA, SHIFT_CLOCK };

void board_init(void);

// Up to 16 ms.
void delay_us(uint16_t microseconds);

void gpio_write(enum pin pin, bool level);

// Takes over the data and clock pins.
void spi_init(void);
void spi_send(uint8_t value);

void i2c_init(void);
void i2c_begin(uint8_t address);
void i2c_send(uint8_t value);
void i2c_end(void);

// A whole transfer of one byte.
uint8_t i2c_read(uint8_t address);
