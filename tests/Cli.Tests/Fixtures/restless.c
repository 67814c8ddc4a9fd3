/*
 * For the ATmega16. A correct driver whose screen is never the same twice: it counts its resets in EEPROM, and then
 * counts as fast as the busy flag allows. It also sends what could steer a terminal or a browser.
 *
 *   cd firmware-samples/avr
 *   avr-gcc -Os -mmcu=atmega16 -DF_CPU=1000000UL -DWIRING='"../wiring/atmega16.h"' -Idriver \
 *       ../../tests/Cli.Tests/Fixtures/restless.c driver/lcd.c -o restless.elf
 *   avr-objcopy -O ihex restless.elf ../../tests/Cli.Tests/Fixtures/restless.hex
 */
#include <avr/eeprom.h>
#include <avr/io.h>

#include "lcd.h"

int main(void)
{
    UCSRB = _BV(TXEN);
    for (const char *text = "\033[2J<b>\"\302\233\a"; *text; text++) {
        loop_until_bit_is_set(UCSRA, UDRE);
        UDR = *text;
    }

    uint8_t resets = eeprom_read_byte(0) + 1;
    eeprom_write_byte(0, resets);
    lcd_init();
    lcd_print("Resets: ");
    lcd_put('0' + resets);
    for (uint16_t count = 0;; count++) {
        lcd_move_to(1, 0);
        lcd_put('A' + count / 16 % 16);
        lcd_put('A' + count % 16);
    }
}
