// A PCF8574 backpack at 0x27 on TWI0, at 100 kHz, with SDA on P0.26 and SCL on P0.27.
#include "cortex.h"

#define TWI(offset) REGISTER(0x40003000 + (offset))

enum { STARTRX = 0x000, STARTTX = 0x008, STOP = 0x014, STOPPED = 0x104, RXDREADY = 0x108, TXDSENT = 0x11C };
enum { SHORTS = 0x200, ENABLE = 0x500, SCL = 0x508, SDA = 0x50C, RXD = 0x518, TXD = 0x51C, FREQUENCY = 0x524 };
enum { ADDRESS = 0x588, STOP_AFTER_BYTE = 2 };

const char chip_name[] = "nRF I2C";

static void await(uint32_t event)
{
    while (!TWI(event)) {
    }
    TWI(event) = 0;
}

void chip_init(void)
{
    TWI(SDA) = 26;
    TWI(SCL) = 27;
    TWI(FREQUENCY) = 0x01980000;
    TWI(ADDRESS) = 0x27;
    TWI(ENABLE) = 5;
    lines_write(0);
}

void lines_write(uint32_t levels)
{
    TWI(SHORTS) = 0;
    TWI(STARTTX) = 1;
    TWI(TXD) = levels;
    await(TXDSENT);
    TWI(STOP) = 1;
    await(STOPPED);
}

// A pin of the PCF8574 that is set high is an input.
void lines_listen(bool are_data_inputs) { (void)are_data_inputs; }

uint32_t lines_read(void)
{
    TWI(SHORTS) = STOP_AFTER_BYTE;
    TWI(STARTRX) = 1;
    await(RXDREADY);
    uint32_t levels = TWI(RXD);
    await(STOPPED);
    return levels;
}

void wait_us(uint32_t microseconds) { spin(microseconds * 64); }
