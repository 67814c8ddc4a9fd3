/* What the samples need of the Uno or the Blue Pill. The display has each board's usual pins, or a backpack at 0x27. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

void board_init(void);
void pause_us(uint16_t microseconds);

/* The bits of the usual backpack. On GPIO, each goes to its pin. */
enum { RS = 1, E = 4 };
void gpio_put(uint8_t levels);

/* About every 7 ms, on_tick runs in a handler. */
void start_ticks(void);
void on_tick(void);

/* Runs a second task, and switches between it and the caller at each tick. */
void start_task(void (*task)(void));

/* With interrupts off, which is the simplest mutex too. */
uint8_t lock(void);
void unlock(uint8_t before);
