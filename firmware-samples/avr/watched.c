/* Something in each memory for a debugger to watch. */
#include <avr/eeprom.h>
#include <avr/io.h>
#include <avr/pgmspace.h>

volatile uint8_t written, consulted = 42;
const uint8_t in_flash PROGMEM = 7;
uint8_t in_eeprom EEMEM = 1;

int main(void)
{
    for (;;) {
        written++;
        GPIOR1 = consulted;
        GPIOR2 = pgm_read_byte(&in_flash);
        eeprom_write_byte(&in_eeprom, written + 100);
    }
}
