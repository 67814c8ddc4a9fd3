// The vector table, and the clock set-up for CORE_MHZ. A crystal has 8 MHz.
#include "chip.h"

enum { HSEON = 1 << 16, HSERDY = 1 << 17, PLLON = 1 << 24, PLLRDY = 1 << 25 };
#ifndef FAMILY
enum { SW_PLL = 2 << 0, SWS_PLL = 2 << 2 };
#endif
enum { FIRST_IRQ = 16 };

extern uint32_t bss_start[], bss_end[], stack_top[];

static void start_pll(void)
{
#ifdef FAMILY
    prepare_pll();
#else
    RCC_CR |= HSEON;
    while (!(RCC_CR & HSERDY)) {}
#if IS_F4
    FLASH_ACR = 5;
    RCC_PLLCFGR = 7 << 24 | 1 << 22 | 336 << 6 | 8; // HSE / 8 * 336 / 2
    RCC_CFGR = 4 << 13 | 5 << 10;                   // APB2 / 2, APB1 / 4
#else
    FLASH_ACR |= 2;
    RCC_CFGR = 7 << 18 | 1 << 16 | 4 << 8; // HSE * 9, APB1 / 2
#endif
#endif
    RCC_CR |= PLLON;
    while (!(RCC_CR & PLLRDY)) {}
    RCC_CFGR |= SW_PLL;
    while (!(RCC_CFGR & SWS_PLL)) {}
}

void reset(void)
{
    for (volatile uint32_t *word = bss_start; word < bss_end; word++) {
        *word = 0;
    }
    if (CORE_MHZ != 8) {
        start_pll();
    }
    main();
    for (;;) {
        __asm volatile("wfi");
    }
}

static void unexpected_interrupt(void)
{
    for (;;) {}
}

#define OPTIONAL __attribute__((weak, alias("unexpected_interrupt")))
OPTIONAL void systick_handler(void);
OPTIONAL void tim2_handler(void);
OPTIONAL void i2c1_event_handler(void);
OPTIONAL void i2c1_tx_dma_handler(void);

__attribute__((section(".vectors"), used)) static const void *const vectors[] = {
    [0] = stack_top,
    [1] = reset,
    [15] = systick_handler,
    [FIRST_IRQ + I2C1_TX_DMA_IRQ] = i2c1_tx_dma_handler,
    [FIRST_IRQ + TIM2_IRQ] = tim2_handler,
    [FIRST_IRQ + I2C1_EVENT_IRQ] = i2c1_event_handler,
};
