// How each of the other families reaches its full speed, by its reference manual. Part of chip.h.
// CYCLES_PER_TURN is ARM's time for subs and bne, and the flash's wait states where no cache hides them.

#ifdef FAMILY_f7
#define RCC(offset) REGISTER(0x40023800 + (offset))
#define FLASH_ACR REGISTER(0x40023C00)
#else
#define RCC(offset) REGISTER(0x40021000 + (offset))
#define FLASH_ACR REGISTER(0x40022000)
#endif
#define RCC_CR RCC(0x00)
#define PWR(offset) REGISTER(0x40007000 + (offset))
#define PWR_CLOCK (1 << 28)
#define I2C1_TX_DMA_IRQ 10

static inline void switch_on(volatile uint32_t *control, int enable_bit, int ready_bit)
{
    *control |= 1u << enable_bit;
    while (!(*control >> ready_bit & 1)) {}
}

#if defined FAMILY_f0
#define CORE_MHZ 48
#define APB1_TIMER_MHZ 24
#define CYCLES_PER_TURN (4 + 1)
#define RCC_CFGR RCC(0x04)
#define RCC_APB1ENR RCC(0x1C)
enum { SW_PLL = 2, SWS_PLL = 2 << 2 };

static inline void prepare_pll(void)
{
    FLASH_ACR |= 1;
    RCC_CFGR = 10 << 18 | 5 << 8; // HSI / 2 * 12, APB / 4
}

#elif defined FAMILY_f3
#define CORE_MHZ 72
#define APB1_TIMER_MHZ 72
#define RCC_CFGR RCC(0x04)
#define RCC_APB1ENR RCC(0x1C)
enum { SW_PLL = 2, SWS_PLL = 2 << 2 };

static inline void prepare_pll(void)
{
    switch_on(&RCC_CR, 16, 17);
    FLASH_ACR |= 2;
    RCC_CFGR = 7 << 18 | 1 << 16 | 4 << 8; // HSE * 9, APB1 / 2
}

#elif defined FAMILY_f7
#define CORE_MHZ 216
#define APB1_TIMER_MHZ 108
#define RCC_CFGR RCC(0x08)
#define RCC_APB1ENR RCC(0x40)
enum { SW_PLL = 2, SWS_PLL = 2 << 2 };

static inline void prepare_pll(void)
{
    REGISTER(0xE000EF50) = 0;        // ICIALLU
    REGISTER(0xE000EF60) = 0;        // DCISW
    REGISTER(0xE000ED14) |= 1 << 17; // the instruction cache
    REGISTER(0xE0001FB0) = 0xC5ACCE55; // unlocks the DWT
    switch_on(&RCC_CR, 16, 17);
    RCC_APB1ENR |= PWR_CLOCK;
    for (uint32_t overdrive = 1 << 16; overdrive <= 1 << 17; overdrive <<= 1) {
        PWR(0x00) |= overdrive;
        while (!(PWR(0x04) & overdrive)) {}
    }
    FLASH_ACR = 7;
    RCC(0x04) = 9 << 24 | 1 << 22 | 216 << 6 | 4; // HSE / 4 * 216 / 2
    RCC_CFGR = 4 << 13 | 5 << 10;                 // APB2 / 2, APB1 / 4
}

#elif defined FAMILY_g0
#define CORE_MHZ 64
#define APB1_TIMER_MHZ 32
#define CYCLES_PER_TURN (3 + 2)
#define RCC_CFGR RCC(0x08)
#define RCC_APB1ENR RCC(0x3C)
enum { SW_PLL = 2, SWS_PLL = 2 << 3 };

static inline void prepare_pll(void)
{
    FLASH_ACR |= 2;
    RCC(0x0C) = 2u << 29 | 1 << 28 | 24 << 8 | 1 << 4 | 2; // HSI16 / 2 * 24 / 3
    RCC_CFGR = 5 << 12;                                    // APB / 4
}

#elif defined FAMILY_l0
#define CORE_MHZ 32
#define APB1_TIMER_MHZ 32
#define CYCLES_PER_TURN (3 + 1)
#define RCC_CFGR RCC(0x0C)
#define RCC_APB1ENR RCC(0x38)
enum { SW_PLL = 3, SWS_PLL = 3 << 2 };

static inline void prepare_pll(void)
{
    RCC_APB1ENR |= PWR_CLOCK;
    PWR(0x00) = 1 << 11; // range 1
    while (PWR(0x04) & 1 << 4) {}
    switch_on(&RCC_CR, 0, 2);
    FLASH_ACR |= 1;
    RCC_CFGR = 2 << 22 | 2 << 18; // HSI16 * 6 / 3
}

#elif defined FAMILY_l4
#define CORE_MHZ 80
#define APB1_TIMER_MHZ 80
#define RCC_CFGR RCC(0x08)
#define RCC_APB1ENR RCC(0x58)
enum { SW_PLL = 3, SWS_PLL = 3 << 2 };

static inline void prepare_pll(void)
{
    FLASH_ACR |= 4;
    RCC(0x0C) = 1 << 24 | 40 << 8 | 1; // MSI at 4 MHz * 40 / 2
}
#endif
