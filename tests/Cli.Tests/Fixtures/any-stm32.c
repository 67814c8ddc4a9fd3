// Turns a port on and drives it. The build gives the addresses, and in VECTORS h or 0 for each interrupt.
#define REGISTER(address) (*(volatile unsigned *)(address))
#ifndef VECTORS
#define VECTORS
#endif

static void h(void) {}

static void reset(void)
{
    REGISTER(PORT_CLOCKS) |= 4;
    REGISTER(PORT) &= ~0x0C00u;
    for (;;) {
        REGISTER(PORT + 0x10) |= 0x2000;
    }
}

// The interrupts begin at 16.
__attribute__((section(".vectors"), used)) static const void *const vectors[] = {
    (void *)(0x20000000 + RAM * 1024), reset, [15] = h, VECTORS
};

__attribute__((section(".rodata"), used)) static const char boast[] = "\0STM32H743xx 1\0startup_stm32g474xx.s";
