// What main.c needs of a chip: eight lines in a row, in the order of a common I2C backpack, and a way to wait.
#include <stdbool.h>
#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))

enum { RS = 0x01, RW = 0x02, E = 0x04, BACKLIGHT = 0x08, DATA = 0xF0, ALL_LINES = 0xFF };

extern const char chip_name[];

void chip_init(void);
void lines_write(uint32_t levels);
void lines_listen(bool are_data_inputs);
uint32_t lines_read(void);
void wait_us(uint32_t microseconds);
