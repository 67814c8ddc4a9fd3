#include "board.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define PORT(pin, offset) REGISTER(FIRST_PORT + 0x400 * ((pin) >> 4) + (offset))
#define NUMBER(pin) ((pin) & 15)

#if FAMILY == 1
enum { CORE_MHZ = 8, FIRST_PORT = 0x40010800, IDR = 0x08, BSRR = 0x10, PORT_CLOCKS = 0x40021018, PORTS_A_TO_C = 7 << 2 };
#elif defined FAMILY_f0 || defined FAMILY_f3
enum { CORE_MHZ = 8, FIRST_PORT = 0x48000000, IDR = 0x10, BSRR = 0x18, PORT_CLOCKS = 0x40021014, PORTS_A_TO_C = 7 << 17 };
#elif defined FAMILY_g0
enum { CORE_MHZ = 16, FIRST_PORT = 0x50000000, IDR = 0x10, BSRR = 0x18, PORT_CLOCKS = 0x40021034, PORTS_A_TO_C = 7 };
#elif defined FAMILY_l0
// 2.1 MHz, rounded up so that no delay is short.
enum { CORE_MHZ = 3, FIRST_PORT = 0x50000000, IDR = 0x10, BSRR = 0x18, PORT_CLOCKS = 0x4002102C, PORTS_A_TO_C = 7 };
#elif defined FAMILY_l4
enum { CORE_MHZ = 4, FIRST_PORT = 0x48000000, IDR = 0x10, BSRR = 0x18, PORT_CLOCKS = 0x4002104C, PORTS_A_TO_C = 7 };
#else
enum { CORE_MHZ = 16, FIRST_PORT = 0x40020000, IDR = 0x10, BSRR = 0x18, PORT_CLOCKS = 0x40023830, PORTS_A_TO_C = 7 };
#endif

#define SYSTICK_CONTROL REGISTER(0xE000E010)
#define SYSTICK_RELOAD REGISTER(0xE000E014)
#define SYSTICK_VALUE REGISTER(0xE000E018)

enum { SYSTICK_RANGE = 0xFFFFFF, SYSTICK_FROM_CORE_CLOCK = 5 };

extern uint32_t bss_start[], bss_end[], stack_top[];

void gpio_set_output(pin_t pin, bool is_output)
{
#if FAMILY == 1
    enum { PUSH_PULL = 2, FLOATING = 4 };
    volatile uint32_t *modes = &PORT(pin, NUMBER(pin) / 8 * 4);
    unsigned shift = NUMBER(pin) % 8 * 4;
    *modes = (*modes & ~(15u << shift)) | (uint32_t)(is_output ? PUSH_PULL : FLOATING) << shift;
#else
    unsigned shift = NUMBER(pin) * 2;
    PORT(pin, 0) = (PORT(pin, 0) & ~(3u << shift)) | (uint32_t)is_output << shift;
#endif
}

void gpio_write(pin_t pin, bool level)
{
    PORT(pin, BSRR) = (level ? 1u : 1u << 16) << NUMBER(pin);
}

bool gpio_read(pin_t pin)
{
    return PORT(pin, IDR) >> NUMBER(pin) & 1;
}

// Up to a second, after which SysTick wraps.
void delay_us(uint32_t microseconds)
{
    uint32_t start = SYSTICK_VALUE;
    while (((start - SYSTICK_VALUE) & SYSTICK_RANGE) < microseconds * CORE_MHZ) {}
}

void reset(void)
{
    for (volatile uint32_t *word = bss_start; word < bss_end; word++) {
        *word = 0;
    }
    REGISTER(PORT_CLOCKS) |= PORTS_A_TO_C;
    SYSTICK_RELOAD = SYSTICK_RANGE;
    SYSTICK_VALUE = 0;
    SYSTICK_CONTROL = SYSTICK_FROM_CORE_CLOCK;
    main();
    for (;;) {
        __asm volatile("wfi");
    }
}

__attribute__((section(".vectors"), used)) static const void *const vectors[] = {stack_top, reset};
