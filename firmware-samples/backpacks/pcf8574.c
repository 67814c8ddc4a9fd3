// A PCF8574 at 0x27 on any of the three usual boards, which it tells apart by writing ones and reading back.
#include "expander.h"

enum { ADDRESS = 0x27 };

static const struct wiring common = {"PCF8574 common", 0x01, 0x02, 0x04, {0x10, 0x20, 0x40, 0x80}, .lit = 0x08};
static const struct wiring lcm1602 = {"PCF8574 lcm1602", 0x01, 0x02, 0x04, {0x10, 0x20, 0x40, 0x80}, .dark = 0x08};
static const struct wiring mjkdz = {"PCF8574 mjkdz", 0x40, 0x20, 0x10, {0x01, 0x02, 0x04, 0x08}, .dark = 0x80};

static uint8_t write_and_read(uint8_t pins)
{
    expander_begin();
    expander_send(pins);
    expander_end();
    return expander_read();
}

const struct wiring *expander_init(void)
{
    uint8_t neither_enable = ~(common.e | mjkdz.e);
    i2c_init();
    // The transistor of an active-high backlight holds its pin low.
    if (!(write_and_read(neither_enable) & common.lit)) {
        return &common;
    }
    // On the LCM1602 this reads the busy flag, which is low. On the mjkdz that pin is the backlight's, and stays high.
    write_and_read(neither_enable & ~lcm1602.rs);
    uint8_t flag = write_and_read(~lcm1602.rs) & lcm1602.data[3];
    write_and_read(neither_enable & ~lcm1602.rs);
    return flag ? &mjkdz : &lcm1602;
}

void expander_begin(void)
{
    i2c_begin(ADDRESS);
}

void expander_send(uint8_t pins)
{
    i2c_send(pins);
}

void expander_end(void)
{
    i2c_end();
}

// A pin that was written high is an input already.
void expander_set_inputs(uint8_t pins)
{
    (void)pins;
}

uint8_t expander_read(void)
{
    return i2c_read(ADDRESS);
}
