#include "board.h"

enum { PORT_A_CLOCK = 1 << 2, SHORTEST_SLEEP_US = 10 };

void board_init(void)
{
    RCC_APB2ENR |= PORT_A_CLOCK;
    gpio_set_data_output(true);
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

// It only wakes the CPU.
void systick_handler(void) {}

void delay_us(uint16_t microseconds)
{
    if (microseconds < SHORTEST_SLEEP_US) {
        while (microseconds--) {
            DELAY_NS(1000);
        }
        return;
    }
    SYST_RVR = (uint32_t)microseconds * CORE_MHZ;
    SYST_CVR = 0;
    SYST_CSR = SYST_ENABLE | SYST_TICKINT | SYST_CORE_CLOCK;
    while (!(SYST_CSR & SYST_COUNTFLAG)) {
        __asm volatile("wfi");
    }
    SYST_CSR = SYST_CORE_CLOCK;
}
