// PA16 to PA23, at 8 MHz.
#include "cortex.h"

enum { DIRCLR = 0x41004404, DIRSET = 0x41004408, OUT = 0x41004410, IN = 0x41004420, PINCFG = 0x41004440, FIRST = 16 };
enum { INEN = 2, OSC8M = 0x40000820, PRESCALER = 3 << 8 };

const char chip_name[] = "SAM D21";

void chip_init(void)
{
    REGISTER(OSC8M) &= ~PRESCALER;
    REGISTER(PINCFG + FIRST + 4) = INEN * 0x01010101;
    REGISTER(DIRSET) = ALL_LINES << FIRST;
}

void lines_write(uint32_t levels) { REGISTER(OUT) = levels << FIRST; }

void lines_listen(bool are_data_inputs) { REGISTER(are_data_inputs ? DIRCLR : DIRSET) = DATA << FIRST; }

uint32_t lines_read(void) { return REGISTER(IN) >> FIRST; }

void wait_us(uint32_t microseconds) { count_systicks(microseconds * 8); }
