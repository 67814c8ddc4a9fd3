// Reads a part of every kind that has a protocol, and shows what it finds:
//     12:00:00 100cm         the clock and the HC-SR04
//     25C 50% 250 500        the DHT11, and the DHT22 in tenths
//     DS 400                 the DS18B20, in sixteenths
//     Kd A145 E-3 S16        the latest of the keypad, the ladder, the encoder and the shield's keys
#include "parts.h"
#include <avr/interrupt.h>
#include <avr/io.h>
#include <stdio.h>

enum { CLOCK = 0x68 };

static volatile int8_t detents;

// A is on PD6, and B on PD7.
ISR(PCINT2_vect)
{
    if (!(PIND & _BV(PD6))) {
        detents += PIND & _BV(PD7) ? 1 : -1;
    }
}

// The rows are PD2 and PD3, and the columns PD4 and PD5.
static char scan_keypad(char latest)
{
    for (uint8_t key = 0; key < 4; key++) {
        DDRD = _BV(PD2) << key / 2;
        delay_us(5);
        latest = PIND & _BV(PD4) << key % 2 ? latest : 'a' + key;
    }
    DDRD = 0;
    return latest;
}

static uint16_t read_ladder(uint16_t latest)
{
    ADCSRA = _BV(ADEN) | _BV(ADSC) | 7;
    loop_until_bit_is_clear(ADCSRA, ADSC);
    return ADC < 1000 ? ADC : latest;
}

static void show_sensors(void)
{
    char text[48];
    uint8_t dht11[5], dht22[5];
    sprintf(text, "%02x:%02x:%02x %ucm", read_register(CLOCK, 2), read_register(CLOCK, 1), read_register(CLOCK, 0),
            sonar_centimetres(_BV(PB3), _BV(PB4)));
    shield_show(0, text);
    if (dht_read(_BV(PB0), 18000, dht11) && dht_read(_BV(PB1), 1000, dht22)) {
        sprintf(text, "%uC %u%% %s%u %u", dht11[2], dht11[0], dht22[2] & 0x80 ? "-" : "",
                (dht22[2] & 0x7F) << 8 | dht22[3], dht22[0] << 8 | dht22[1]);
        shield_show(1, text);
    }
    sprintf(text, "DS %d", ds18b20_read(_BV(PB2)));
    shield_show(2, text);
}

int main(void)
{
    for (uint8_t step = 0; step < 5; step++) {
        delay_us(10000);
    }
    i2c_init();
    shield_init();
    PORTD = _BV(PD4) | _BV(PD5);
    TCCR1B = _BV(CS11);
    ADMUX = _BV(REFS0);
    PCMSK2 = _BV(PCINT22);
    PCICR = _BV(PCIE2);
    sei();

    char key = '-', text[32];
    uint16_t ladder = 1023;
    uint8_t shield = 0;
    for (;;) {
        show_sensors();
        key = scan_keypad(key);
        ladder = read_ladder(ladder);
        shield = shield_keys() ?: shield;
        sprintf(text, "K%c A%u E%d S%u", key, ladder, detents, shield);
        shield_show(3, text);
    }
}
