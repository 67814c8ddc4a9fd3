// Counts seconds on a display, and between them waits for SysTick's interrupt in the way that PB0 to PB2 choose.
// It is built without optimisation, as most projects on ST's HAL are. RS is PA1, E PA3, and D4 to D7 are PA4 to PA7.
#include "chip.h"

#define PORT_A_MODES REGISTER(0x40010800)
#define PORT_A_OUTPUT REGISTER(0x4001080C)
#define PORT_B_INPUT REGISTER(0x40010C08)
#define RCC_CSR REGISTER(0x40021024)
#define AIRCR REGISTER(0xE000ED0C)
#define IWDG_KR REGISTER(0x40003000)

enum { RS = 1 << 1, E = 1 << 3, PORTS_A_AND_B = 3 << 2, BUTTON = 1 << 8, SECOND_LINE = 0xC0 };
enum { DELAY, STORED_TICK, BARE_TICK, FOR_EVER, COUNT_IN_MEMORY, COUNT_ON_STACK, PIN, RESTART };
enum { SOFTWARE_RESET_FLAG = 1 << 28, SYSTEM_RESET = 0x05FA0004, IWDG_START = 0xCCCC };

static volatile uint32_t tick, turns;

void systick_handler(void)
{
    tick++;
}

static uint32_t get_tick(void)
{
    return tick;
}

static void delay(uint32_t milliseconds)
{
    uint32_t start = get_tick();
    while (get_tick() - start <= milliseconds) {}
}

static void pulse(uint32_t rs, uint32_t nibble)
{
    PORT_A_OUTPUT = rs | nibble << 4;
    for (int edge = 0; edge < 2; edge++) {
        for (volatile int turn = 0; turn < 10; turn++) {}
        PORT_A_OUTPUT ^= E;
    }
}

static void send(uint32_t rs, uint8_t value)
{
    pulse(rs, value >> 4);
    pulse(rs, value & 15);
    delay(value == 1 ? 3 : 0);
    delay(0);
}

static void print(uint32_t number, uint32_t highest_place)
{
    for (uint32_t place = highest_place; place > 0; place /= 10) {
        send(RS, '0' + number / place % 10);
    }
    send(RS, ' ');
}

// The two that count leave the registers alike at each branch, so that only memory tells their turns apart.
static void wait_until(int way, uint32_t end)
{
    switch (way) {
    case DELAY:
        delay(end - get_tick() - 1);
        break;
    case STORED_TICK:
        for (uint32_t now = 0; now < end; now = get_tick()) {}
        break;
    case BARE_TICK:
        while (tick < end) {}
        break;
    case COUNT_IN_MEMORY:
        __asm volatile("1: ldr r3, [%2]; adds r3, #1; str r3, [%2]; ldr r3, [%0]; cmp r3, %1; blo 1b"
                       : : "r"(&tick), "r"(end), "r"(&turns) : "r3", "cc", "memory");
        break;
    case COUNT_ON_STACK:
        __asm volatile("movs r3, #0; push {r3}; 1: pop {r3}; adds r3, #1; push {r3}; ldr r3, [%0]; cmp r3, %1; blo 1b;"
                       "pop {r3}; str r3, [%2]" : : "r"(&tick), "r"(end), "r"(&turns) : "r3", "cc", "memory");
        break;
    case PIN:
        while (tick < end && (PORT_B_INPUT & BUTTON)) {}
        break;
    case RESTART: // By software the first time, and then by the watchdog
        while (tick < end) {}
        if (RCC_CSR & SOFTWARE_RESET_FLAG) {
            IWDG_KR = IWDG_START;
        } else {
            AIRCR = SYSTEM_RESET;
        }
        for (;;) {}
    default:
        for (;;) {}
    }
}

int main(void)
{
    RCC_APB2ENR |= PORTS_A_AND_B;
    PORT_A_MODES = 0x22222224;
    SYST_RVR = CORE_MHZ * 1000 - 1;
    SYST_CSR = SYST_ENABLE | SYST_TICKINT | SYST_CORE_CLOCK;
    delay(50);
    for (int nibble = 0; nibble < 4; nibble++) {
        pulse(0, nibble < 3 ? 3 : 2);
        delay(5);
    }
    for (const char *instruction = "\x28\x0C\x01\x06"; *instruction; instruction++) {
        send(0, *instruction);
    }
    for (const char *letter = "Seconds"; *letter; letter++) {
        send(RS, *letter);
    }
    for (uint32_t second = 0;; second++) {
        send(0, SECOND_LINE);
        print(second, 100);
        print(turns, 100000000);
        wait_until(PORT_B_INPUT & 7, 1000 * (second + 1));
    }
}
