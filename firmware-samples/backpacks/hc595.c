// A 74HC595 wired as on Adafruit's board, fed by the SPI master or BY_HAND.
#include "expander.h"

static const struct wiring board = {"74HC595", 0x02, 0, 0x04, {0x40, 0x20, 0x10, 0x08}, .lit = 0x80};

static void shift_by_hand(uint8_t pins)
{
    for (uint8_t bit = 0x80; bit; bit >>= 1) {
        gpio_write(SERIAL_DATA, pins & bit);
        gpio_write(SHIFT_CLOCK, true);
        gpio_write(SHIFT_CLOCK, false);
    }
}

const struct wiring *expander_init(void)
{
    if (!BY_HAND) {
        spi_init();
    }
    return &board;
}

void expander_send(uint8_t pins)
{
    if (BY_HAND) {
        shift_by_hand(pins);
    } else {
        spi_send(pins);
    }
    gpio_write(LATCH, true);
    gpio_write(LATCH, false);
    // This bus is too fast to be the driver's delay. Two states must outlast an instruction.
    delay_us(32);
}

void expander_begin(void) {}

void expander_end(void) {}

// A shift register has outputs only, and the driver never reads a board without R/W.
void expander_set_inputs(uint8_t pins)
{
    (void)pins;
}

uint8_t expander_read(void)
{
    return 0;
}
