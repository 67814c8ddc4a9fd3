// PD0 to PD7, at 16 MHz.
#include "cortex.h"

enum { MODER = 0x40020C00, IDR = 0x40020C10, BSRR = 0x40020C18, AHB1ENR = 0x40023830, GPIOD_CLOCK = 8 };
enum { ALL_OUTPUTS = 0x5555, DATA_INPUTS = 0x0055 };

const char chip_name[] = "STM32F4";

void chip_init(void)
{
    REGISTER(AHB1ENR) |= GPIOD_CLOCK;
    wait_us(1);
    lines_listen(false);
}

// It resets every line and sets some of them. Setting wins.
void lines_write(uint32_t levels) { REGISTER(BSRR) = ALL_LINES << 16 | levels; }

void lines_listen(bool are_data_inputs) { REGISTER(MODER) = are_data_inputs ? DATA_INPUTS : ALL_OUTPUTS; }

uint32_t lines_read(void) { return REGISTER(IDR); }

void wait_us(uint32_t microseconds) { count_systicks(microseconds * 16); }
