// The display is on one port, with the same bits on both boards: PD1-PD7 of the Uno, PA1-PA7 of the Blue Pill.
#pragma once
#include <stdbool.h>
#include <stdint.h>

enum { RS = 1 << 1, RW = 1 << 2, E = 1 << 3, DATA = 0xF0 };

#define INLINE static inline __attribute__((always_inline))

#ifdef __AVR__
#include <avr/io.h>

#define CORE_MHZ 16
#define LIBRARY_WRITE digitalWrite

INLINE void port_write(uint8_t pins, uint8_t levels)
{
    PORTD = (PORTD & ~pins) | (levels & pins);
}

INLINE uint8_t port_read(void)
{
    return PIND;
}
#else
#include "../stm32/clocks/chip.h"

#define LIBRARY_WRITE HAL_GPIO_WritePin
#define GPIOA_CRL REGISTER(0x40010800)
#define GPIOA_IDR REGISTER(0x40010808)
#define GPIOA_BSRR REGISTER(0x40010810)

// Setting wins over resetting.
INLINE void port_write(uint8_t pins, uint8_t levels)
{
    GPIOA_BSRR = (uint32_t)pins << 16 | (levels & pins);
}

INLINE uint8_t port_read(void)
{
    return GPIOA_IDR;
}
#endif

// An instruction takes a cycle or more.
#define TEXT(value) #value
#define REPEAT_NOP(count) __asm volatile(".rept " TEXT(count) "\n nop\n .endr")
#define DELAY_NS(nanoseconds) REPEAT_NOP((nanoseconds * CORE_MHZ + 999) / 1000)

void board_init(void);
void gpio_set_data_output(bool is_output);

// port_write as a call, under the name that the board's usual library gives to such a function.
void LIBRARY_WRITE(uint8_t pins, uint8_t levels);

// Up to 16 ms.
void delay_us(uint16_t microseconds);
