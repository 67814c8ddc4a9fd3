// An MCP23008 at 0x20, wired as on Adafruit's board. WIRES_RW puts R/W on the pin which that board leaves free.
#include "expander.h"

enum { ADDRESS = 0x20, IODIR = 0x00, IOCON = 0x05, GPIO = 0x09, KEEP_POINTER = 0x20 };

static const struct wiring board = {"MCP23008", 0x02, WIRES_RW, 0x04, {0x08, 0x10, 0x20, 0x40}, .lit = 0x80};

static void write_register(uint8_t number, uint8_t value)
{
    i2c_begin(ADDRESS);
    i2c_send(number);
    i2c_send(value);
    i2c_end();
}

const struct wiring *expander_init(void)
{
    i2c_init();
    write_register(IOCON, KEEP_POINTER);
    expander_set_inputs(0);
    return &board;
}

void expander_begin(void)
{
    i2c_begin(ADDRESS);
    i2c_send(GPIO);
}

void expander_send(uint8_t pins)
{
    i2c_send(pins);
}

void expander_end(void)
{
    i2c_end();
}

void expander_set_inputs(uint8_t pins)
{
    write_register(IODIR, pins);
}

uint8_t expander_read(void)
{
    expander_begin();
    expander_end();
    return i2c_read(ADDRESS);
}
