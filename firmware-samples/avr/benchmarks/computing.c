/* Two minutes of float arithmetic and sprintf, with a line on the display now and then. */
#include <math.h>
#include <stdio.h>

#include "finish.h"
#include "lcd.h"

int main(void)
{
    char line[32];
    lcd_init();
    for (uint16_t round = 0; round < 2000; round++) {
        double sum = 0;
        for (uint8_t step = 1; step <= 100; step++) {
            sum += sin(step * 0.01) * sqrt(step + round) / log(step + 1.0);
            snprintf(line, sizeof line, "%4u %11.4f", round, sum);
        }
        lcd_move_to(0, 0);
        lcd_print(line);
    }
    finish();
}
