// Resets itself in each way in turn, and notes the RCC's reset flags at every start.
#include "chip.h"

#define RCC_CSR REGISTER(IS_F4 ? 0x40023874 : 0x40021024)
#define AIRCR REGISTER(0xE000ED0C)
#define IWDG_KR REGISTER(0x40003000)
#define IWDG_RLR REGISTER(0x40003008)
#define WWDG_CR REGISTER(0x40002C00)
enum { RMVF = 1 << 24, SYSTEM_RESET = 0x05FA0004, WWDG_CLOCK = 1 << 11, WWDG_ACTIVE = 1 << 7 };
enum { IWDG_UNLOCK = 0x5555, IWDG_REFRESH = 0xAAAA, IWDG_START = 0xCCCC };

// Beyond the variables that startup.c clears, so it lasts through a reset.
static volatile struct {
    uint32_t starts, ran_on, gated_read, flags[5];
} *const notes = (void *)0x20002000;

int main(void)
{
    uint32_t start = notes->starts++;
    notes->flags[start] = RCC_CSR;
    switch (start) {
    case 0:
        notes->gated_read = SPI1_SR; // TXE would be set, if it had a clock
        AIRCR = SYSTEM_RESET;
        __asm volatile("dsb\n isb");
        notes->ran_on = 1;
        break;
    case 1:
        IWDG_KR = IWDG_UNLOCK;
        IWDG_RLR = 9;
        IWDG_KR = IWDG_REFRESH;
        IWDG_KR = IWDG_START;
        break;
    case 2:
        RCC_CSR |= RMVF;
        RCC_APB1ENR |= WWDG_CLOCK;
        WWDG_CR = WWDG_ACTIVE | 0x42;
        for (;;) {}
    default:
        RCC_CSR |= RMVF;
    }
    return 0;
}
