#include "board.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define APB2_CLOCKS REGISTER(0x40021018)
#define APB1_CLOCKS REGISTER(0x4002101C)
#define PORT_A_MODES REGISTER(0x40010800)
#define PORT_A_OUTPUT REGISTER(0x4001080C)
#define PORT_B_MODES REGISTER(0x40010C00)
#define I2C1(offset) REGISTER(0x40005400 + (offset))
#define SYSTICK(offset) REGISTER(0xE000E010 + (offset))
#define INTERRUPT_CONTROL REGISTER(0xE000ED04)

static uint32_t task_stack[64] __attribute__((aligned(8))), handler_stack[64] __attribute__((aligned(8)));
__attribute__((used)) uint32_t *other_stack;

void pause_us(uint16_t microseconds)
{
    for (uint32_t turns = microseconds * 4; turns; turns--) {
        __asm volatile("nop");
    }
}

uint8_t lock(void)
{
    uint32_t before;
    __asm volatile("mrs %0, primask\n cpsid i" : "=r"(before) : : "memory");
    return before;
}

void unlock(uint8_t before)
{
    __asm volatile("msr primask, %0" : : "r"((uint32_t)before) : "memory");
}

#if BACKPACK
enum { CR1 = 0x00, CR2 = 0x04, DR = 0x10, SR1 = 0x14, SR2 = 0x18, CCR = 0x1C };
enum { ENABLE = 1, START = 1 << 8, STOP = 1 << 9, STARTED = 1, ADDRESSED = 2, SENT = 4 };

void board_init(void)
{
    APB2_CLOCKS |= 1 << 3;
    APB1_CLOCKS |= 1 << 21;
    PORT_B_MODES |= 0xFFu << 24;
    I2C1(CR2) = 8;
    I2C1(CCR) = 40;
    I2C1(CR1) = ENABLE;
}

void gpio_put(uint8_t levels)
{
    uint8_t before = lock();
    I2C1(CR1) = ENABLE | START;
    while (!(I2C1(SR1) & STARTED)) {}
    I2C1(DR) = 0x27 << 1;
    while (!(I2C1(SR1) & ADDRESSED)) {}
    (void)I2C1(SR2);
    I2C1(DR) = levels | 8;
    while (!(I2C1(SR1) & SENT)) {}
    I2C1(CR1) = ENABLE | STOP;
    while (I2C1(CR1) & STOP) {}
    unlock(before);
}
#else
void board_init(void)
{
    APB2_CLOCKS |= 1 << 2;
    PORT_A_MODES = 0x33333334;
}

void gpio_put(uint8_t levels)
{
    PORT_A_OUTPUT = (levels & 0xF0) | (levels & (RS | E)) << 1;
}
#endif

void start_ticks(void)
{
    SYSTICK(4) = BACKPACK ? 288031 : 56863;
    SYSTICK(8) = 0;
    SYSTICK(0) = 7;
}

void SysTick_Handler(void)
{
    on_tick();
    INTERRUPT_CONTROL = other_stack ? 1 << 28 : 0;
}

/* An exception's frame, under which go R4 to R11. The caller moves to the process stack too. */
void start_task(void (*task)(void))
{
    task_stack[63] = 1 << 24;
    task_stack[62] = (uint32_t)task & ~1u;
    other_stack = task_stack + 64 - 16;
    register uint32_t *top __asm("r0") = handler_stack + 64;
    __asm volatile("svc 0" : : "r"(top) : "memory");
}

/* As in an RTOS, it is the return from an exception that selects the process stack. */
__attribute__((naked)) void SVC_Handler(void)
{
    __asm volatile("mov r1, sp\n msr psp, r1\n msr msp, r0\n orr lr, lr, #4\n bx lr");
}

__attribute__((naked)) void PendSV_Handler(void)
{
    __asm volatile(
        "mrs r0, psp\n stmdb r0!, {r4-r11}\n"
        "movw r1, #:lower16:other_stack\n movt r1, #:upper16:other_stack\n ldr r2, [r1]\n str r0, [r1]\n"
        "ldmia r2!, {r4-r11}\n msr psp, r2\n bx lr");
}

int main(void);

/* Renode starts with its RAM zeroed, and nothing here has an initial value. */
void Reset_Handler(void)
{
    main();
    for (;;) {}
}

__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {
    (void (*)(void))0x20005000, Reset_Handler, [11] = SVC_Handler, [14] = PendSV_Handler, SysTick_Handler,
};
