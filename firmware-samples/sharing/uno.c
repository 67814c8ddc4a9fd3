#include "board.h"
#include <avr/interrupt.h>
#include <util/delay_basic.h>

static uint8_t task_stack[200];
static volatile uint16_t other_stack;

void pause_us(uint16_t microseconds)
{
    _delay_loop_2(microseconds * 4);
}

uint8_t lock(void)
{
    uint8_t before = SREG;
    cli();
    return before;
}

void unlock(uint8_t before)
{
    SREG = before;
}

#if BACKPACK
void board_init(void)
{
    TWBR = 72;
}

static void twi_step(uint8_t control)
{
    TWCR = control | 1 << TWINT | 1 << TWEN;
    while (!(TWCR & 1 << TWINT)) {}
}

void gpio_put(uint8_t levels)
{
    uint8_t before = lock();
    twi_step(1 << TWSTA);
    TWDR = 0x27 << 1;
    twi_step(0);
    TWDR = levels | 8;
    twi_step(0);
    TWCR = 1 << TWINT | 1 << TWEN | 1 << TWSTO;
    while (TWCR & 1 << TWSTO) {}
    unlock(before);
}
#else
void board_init(void)
{
    DDRB = 0x18;
    DDRD = 0x3C;
}

void gpio_put(uint8_t levels)
{
    PORTD = (levels >> 4 & 1) << 5 | (levels >> 5 & 1) << 4 | (levels >> 6 & 1) << 3 | (levels >> 7) << 2;
    PORTB = (levels & RS ? 1 << PB4 : 0) | (levels & E ? 1 << PB3 : 0);
}
#endif

void start_ticks(void)
{
    OCR1A = OCR1B = BACKPACK ? 9001 : 1777;
    TCCR1B = 1 << WGM12 | 3;
    TIMSK1 = other_stack ? 1 << OCIE1B : 1 << OCIE1A;
    sei();
}

ISR(TIMER1_COMPA_vect)
{
    on_tick();
}

/* A return address, then 32 registers and SREG, all zero. */
void start_task(void (*task)(void))
{
    uint8_t *top = task_stack + sizeof task_stack - 1;
    top[0] = (uint16_t)task;
    top[-1] = (uint16_t)task >> 8;
    other_stack = (uint16_t)(top - 2 - 33);
}

ISR(TIMER1_COMPB_vect, ISR_NAKED)
{
    __asm volatile(
        ".irp n,0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31\n"
        "push r\\n\n .endr\n in r0, __SREG__\n push r0\n"
        "lds r2, %0\n lds r3, %0 + 1\n in r4, __SP_L__\n in r5, __SP_H__\n"
        "sts %0, r4\n sts %0 + 1, r5\n out __SP_L__, r2\n out __SP_H__, r3\n"
        "pop r0\n out __SREG__, r0\n"
        ".irp n,31,30,29,28,27,26,25,24,23,22,21,20,19,18,17,16,15,14,13,12,11,10,9,8,7,6,5,4,3,2,1,0\n"
        "pop r\\n\n .endr\n reti" : : "i"(&other_stack));
}
