// Pins and delays for an STM32 that runs from its internal oscillator, as it does after reset.
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

typedef uint8_t pin_t;

#define PA(number) (0x00 + (number))
#define PB(number) (0x10 + (number))
#define PC(number) (0x20 + (number))

void gpio_set_output(pin_t pin, bool is_output);
void gpio_write(pin_t pin, bool level);
bool gpio_read(pin_t pin);
void delay_us(uint32_t microseconds);

int main(void);

#endif
