#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

/* A line on the UART tells the benchmark that QEMU is done. Sleeping with interrupts off ends a run under simavr. */
static inline void finish(void)
{
    UCSR0B = _BV(TXEN0);
    UDR0 = '\n';
    cli();
    sleep_mode();
}
