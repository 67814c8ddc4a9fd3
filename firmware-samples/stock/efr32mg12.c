// PD8 to PD15, at 19 MHz.
#include "cortex.h"

enum { MODEH = 0x4000A098, DOUT = 0x4000A09C, DIN = 0x4000A0AC, FIRST = 8, HFBUSCLKEN0 = 0x400E40B0, GPIO_CLOCK = 8 };
enum { ALL_PUSH_PULL = 0x44444444, DATA_INPUTS = 0x11114444 };

const char chip_name[] = "EFR32MG12";

void chip_init(void)
{
    REGISTER(HFBUSCLKEN0) |= GPIO_CLOCK;
    lines_listen(false);
}

void lines_write(uint32_t levels) { REGISTER(DOUT) = levels << FIRST; }

void lines_listen(bool are_data_inputs) { REGISTER(MODEH) = are_data_inputs ? DATA_INPUTS : ALL_PUSH_PULL; }

uint32_t lines_read(void) { return REGISTER(DIN) >> FIRST; }

void wait_us(uint32_t microseconds) { spin(microseconds * 19); }
