// Pulses E, on PA3, and resets itself at once, as does an error handler that meets the same error at every start.
#include "chip.h"

#define PORT_A_MODES REGISTER(0x40010800)
#define PORT_A_OUTPUT REGISTER(0x4001080C)
#define AIRCR REGISTER(0xE000ED0C)

enum { E = 1 << 3, PORT_A = 1 << 2, SYSTEM_RESET = 0x05FA0004 };

int main(void)
{
    RCC_APB2ENR |= PORT_A;
    PORT_A_MODES = 0x22222224;
    PORT_A_OUTPUT = E;
    for (volatile int turn = 0; turn < 10; turn++) {}
    PORT_A_OUTPUT = 0;
    AIRCR = SYSTEM_RESET;
    for (;;) {}
}
