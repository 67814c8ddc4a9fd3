#include <avr/interrupt.h>
#include <avr/sleep.h>

/* Sleeping with interrupts off ends a run under simavr, and the benchmark ends ours there too. */
static inline void finish(void)
{
    cli();
    sleep_mode();
}
