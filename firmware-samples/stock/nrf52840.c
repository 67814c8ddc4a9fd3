// P1.01 to P1.08, at 64 MHz.
#include "cortex.h"

enum { OUT = 0x50000804, IN = 0x50000810, PIN_CNF = 0x50000A00, FIRST = 1 };

const char chip_name[] = "nRF52840";

static void configure(int from_line, bool is_output)
{
    for (int line = from_line; line < 8; line++) {
        REGISTER(PIN_CNF + 4 * (FIRST + line)) = is_output;
    }
}

void chip_init(void) { configure(0, true); }

void lines_write(uint32_t levels) { REGISTER(OUT) = levels << FIRST; }

void lines_listen(bool are_data_inputs) { configure(4, !are_data_inputs); }

uint32_t lines_read(void) { return REGISTER(IN) >> FIRST; }

void wait_us(uint32_t microseconds) { spin(microseconds * 64); }
