#include <stdbool.h>
#include <stdint.h>

/* PD7 on the Uno, and PC13 on the Blue Pill. */
#ifdef __AVR__
#define SENSOR 7
#else
#define SENSOR 13
#endif

void begin(void);
void show(const char *text);
bool digitalRead(uint8_t bit);
void pause_ms(uint16_t milliseconds);
bool call_i2c(uint8_t address);
void sleep(void);
void start_timer(void);
void on_timer(void);
