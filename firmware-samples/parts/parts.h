// everything.repl has the wiring.
#pragma once
#include "board.h"

enum { ROWS = 4, COLUMNS = 20 };

void write_register(uint8_t address, uint8_t number, uint8_t value);
uint8_t read_register(uint8_t address, uint8_t number);

void shield_init(void);
void shield_show(uint8_t row, const char *text);

// Select, right, down, up and left, from bit 0. The backlight turns from white to red at the first of them.
uint8_t shield_keys(void);

// Each takes the mask of a pin of port B.
bool dht_read(uint8_t pin, uint16_t start_us, uint8_t bytes[5]);
uint16_t sonar_centimetres(uint8_t trigger, uint8_t echo);

// In sixteenths of a degree. It asks for the next conversion too, and does not wait for it.
int16_t ds18b20_read(uint8_t pin);
