// Shows "wired", unless it is built with one of the mistakes below. RS, E and D4-D7 are bits 1 and 3 to 7 of one port:
// port D of an Uno, port C of an ATmega16, or port B of a Blue Pill.
#include <stdbool.h>
#include <stdint.h>

enum { NO_MISTAKE, UART_ON, DATA_INPUTS, E_INPUT, JTAG_ON, SLOW_F_CPU };
enum { RS = 1 << 1, E = 1 << 3, DATA = 0xF0 };
enum { OUTPUTS = RS | (MISTAKE == E_INPUT ? 0 : E) | (MISTAKE == DATA_INPUTS ? 0 : DATA) };

// Delays for half the real clock.
enum { SPEED_UP = MISTAKE == SLOW_F_CPU ? 2 : 1 };

#ifdef __AVR__
#include <avr/io.h>
#include <util/delay.h>

#define wait_us(microseconds) _delay_us((microseconds) / SPEED_UP)

#ifdef JTD
#define LEVELS PORTC

static void set_up_pins(void)
{
    if (MISTAKE != JTAG_ON) {
        MCUCSR = _BV(JTD);
        MCUCSR = _BV(JTD);
    }
    DDRC = OUTPUTS;
}
#else
#define LEVELS PORTD

static void set_up_pins(void)
{
    DDRD = OUTPUTS;
    UCSR0B = MISTAKE == UART_ON ? _BV(TXEN0) : 0;
}
#endif
#else
#include "../stm32/clocks/chip.h"

#define AFIO_MAPR REGISTER(0x40010004)
#define GPIOB_CRL REGISTER(0x40010C00)
#define LEVELS REGISTER(0x40010C0C)

static void wait_us(uint32_t microseconds)
{
    SYST_RVR = microseconds * CORE_MHZ / SPEED_UP;
    SYST_CVR = 0;
    SYST_CSR = SYST_ENABLE | SYST_CORE_CLOCK;
    while (!(SYST_CSR & SYST_COUNTFLAG)) {
    }
    SYST_CSR = 0;
}

static void set_up_pins(void)
{
    enum { AFIO_CLOCK = 1 << 0, PORT_B_CLOCK = 1 << 3, SWD_ONLY = 2 << 24, PUSH_PULL = 3, FLOATING = 4 };
    RCC_APB2ENR |= AFIO_CLOCK | PORT_B_CLOCK;
    AFIO_MAPR = MISTAKE == JTAG_ON ? 0 : SWD_ONLY;
    uint32_t modes = 0;
    for (int pin = 0; pin < 8; pin++) {
        modes |= (uint32_t)(OUTPUTS >> pin & 1 ? PUSH_PULL : FLOATING) << 4 * pin;
    }
    GPIOB_CRL = modes;
}
#endif

static void lcd_nibble(uint8_t levels)
{
    LEVELS = levels;
    wait_us(4);
    LEVELS = levels | E;
    wait_us(4);
    LEVELS = levels;
}

static void lcd_byte(uint8_t value, uint8_t select)
{
    lcd_nibble((value & DATA) | select);
    lcd_nibble(value << 4 | select);
    wait_us(64);
}

int main(void)
{
    set_up_pins();
    wait_us(50000);
    for (uint8_t step = 0; step < 4; step++) {
        lcd_nibble(step < 3 ? 0x30 : 0x20);
        wait_us(4500);
    }
    lcd_byte(0x28, 0);
    lcd_byte(0x0C, 0);
    lcd_byte(0x06, 0);
    lcd_byte(0x01, 0);
    wait_us(2300);
    for (const char *text = "wired"; *text; text++) {
        lcd_byte(*text, RS);
    }
    for (;;) {
    }
}
