// Two ways to wait on a Cortex-M. Both are right on the chip, and run short on a platform whose rates are not its own.
#include "chip.h"

// A round takes at least three cycles.
static inline void spin(uint32_t cycles)
{
    uint32_t rounds = cycles / 3 + 1;
    __asm__ volatile(".syntax unified\n1: subs %0, #1\n bne 1b" : "+l"(rounds) : : "cc");
}

static inline void count_systicks(uint32_t cycles)
{
    enum { CONTROL = 0xE000E010, RELOAD = 0xE000E014, VALUE = 0xE000E018, ENABLE_AT_CORE_CLOCK = 5, WRAPPED = 1 << 16 };
    REGISTER(RELOAD) = cycles;
    REGISTER(VALUE) = 0;
    REGISTER(CONTROL) = ENABLE_AT_CORE_CLOCK;
    while (!(REGISTER(CONTROL) & WRAPPED)) {
    }
    REGISTER(CONTROL) = 0;
}
