// The least that shows an AVR's start-up code, for whichever chip it is built.
#include <avr/io.h>

int main(void)
{
    DDRB = 0xFF;
#ifdef DDRD
    DDRD = 0xFF;
#endif
    for (;;) {
        PORTB++;
    }
}
