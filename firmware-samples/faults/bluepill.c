#include "board.h"

enum { PORT_A_CLOCK = 1 << 2, SYSTICK_RANGE = 0xFFFFFF };

void board_init(void)
{
    RCC_APB2ENR |= PORT_A_CLOCK;
    gpio_set_data_output(true);
    SYST_RVR = SYSTICK_RANGE;
    SYST_CVR = 0;
    SYST_CSR = SYST_ENABLE | SYST_CORE_CLOCK;
}

// A digit for each pin: 3 is a push-pull output and 4 a floating input.
void gpio_set_data_output(bool is_output)
{
    GPIOA_CRL = is_output ? 0x33333334 : 0x44443334;
}

void HAL_GPIO_WritePin(uint8_t pins, uint8_t levels)
{
    port_write(pins, levels);
}

void delay_us(uint16_t microseconds)
{
    uint32_t start = SYST_CVR;
    while (((start - SYST_CVR) & SYSTICK_RANGE) < (uint32_t)microseconds * CORE_MHZ) {}
}
