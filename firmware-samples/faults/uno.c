#include "board.h"
#include <util/delay_basic.h>

void board_init(void)
{
    DDRD = RS | RW | E | DATA;
}

void gpio_set_data_output(bool is_output)
{
    DDRD = RS | RW | E | (is_output ? DATA : 0);
}

void digitalWrite(uint8_t pins, uint8_t levels)
{
    port_write(pins, levels);
}

void delay_us(uint16_t microseconds)
{
    enum { CYCLES_PER_TURN = 4 };
    _delay_loop_2(microseconds * (CORE_MHZ / CYCLES_PER_TURN));
}
