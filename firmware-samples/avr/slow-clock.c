/* Saves power on a 16 MHz Uno: it runs at 2 MHz, and switches off what it does not need. */
#include <avr/io.h>
#include <avr/power.h>
#include <util/delay.h>

#include "lcd.h"

int main(void)
{
    clock_prescale_set(clock_div_8);
    ACSR |= _BV(ACD);
    DIDR0 = 0x3F;
    power_all_disable();

    lcd_init();
    lcd_put('A');
    _delay_ms(100);
    lcd_put('B');
    for (;;) {
    }
}
