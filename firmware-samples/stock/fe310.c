// GPIO 16 to 23. It waits by mtime, which counts at 32768 Hz.
#include "chip.h"

enum { INPUT_VAL = 0x10012000, INPUT_EN = 0x10012004, OUTPUT_EN = 0x10012008, OUTPUT_VAL = 0x1001200C, FIRST = 16 };
enum { MTIME = 0x0200BFF8 };

const char chip_name[] = "FE310";

void chip_init(void)
{
    REGISTER(INPUT_EN) = DATA << FIRST;
    lines_listen(false);
}

void lines_write(uint32_t levels) { REGISTER(OUTPUT_VAL) = levels << FIRST; }

void lines_listen(bool are_data_inputs) { REGISTER(OUTPUT_EN) = (ALL_LINES ^ (are_data_inputs ? DATA : 0)) << FIRST; }

uint32_t lines_read(void) { return REGISTER(INPUT_VAL) >> FIRST; }

// One tick more for rounding up, and one for the tick that has begun.
void wait_us(uint32_t microseconds)
{
    uint32_t began = REGISTER(MTIME);
    while (REGISTER(MTIME) - began < microseconds / 30 + 2) {
    }
}
