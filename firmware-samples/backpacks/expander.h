// The eight pins between a bus and the display.
#pragma once
#include "board.h"

// Masks of the expander's pins. A board that grounds R/W has none for it.
struct wiring {
    const char *name;
    uint8_t rs, rw, e, data[4], lit, dark;
};

const struct wiring *expander_init(void);

// A run of states of the pins.
void expander_begin(void);
void expander_send(uint8_t pins);
void expander_end(void);

// For boards that wire R/W.
void expander_set_inputs(uint8_t pins);
uint8_t expander_read(void);
