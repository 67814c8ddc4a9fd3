// A 40x4 is two controllers on one bus. Each has an enable pin of its own and needs its own initialisation.
#include "lcd.h"

#define HALF(enable) \
    {.rs = PA(1), .rw = PA(2), .e = enable, .width = 4, .polls_busy = true, .data = {PA(4), PA(5), PA(6), PA(7)}}

static const struct lcd top = HALF(PA(3)), bottom = HALF(PB(0));

int main(void)
{
    gpio_set_output(bottom.e, true);
    lcd_init(&top);
    lcd_init(&bottom);
    lcd_print_at(&top, 0, "Row 0 is on the first controller, pin E.");
    lcd_print_at(&bottom, 0, "Row 2 is on the second one, pin E2.");
    lcd_print_at(&top, LCD_SECOND_LINE, "Row 1 is its second line.");
    lcd_print_at(&bottom, LCD_SECOND_LINE, "Row 3 ends here ->");
    lcd_command(&bottom, LCD_DISPLAY_ON | LCD_BLINK);
    return 0;
}
