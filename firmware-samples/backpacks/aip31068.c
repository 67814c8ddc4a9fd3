// A display with I2C built in. It uses each way of framing: pairs, a run of characters, and both in one transfer.
#include "board.h"

enum { ADDRESS = 0x3E, MORE_CONTROL = 0x80, DATA = 0x40 };
enum { CLEAR = 0x01, INCREMENT = 0x06, DISPLAY_ON = 0x0C, TWO_LINES = 0x28, SECOND_LINE = 0xC0 };

static void send_command(uint8_t instruction)
{
    i2c_send(MORE_CONTROL);
    i2c_send(instruction);
}

static void lcd_command(uint8_t instruction)
{
    i2c_begin(ADDRESS);
    send_command(instruction);
    i2c_end();
}

static void lcd_print(uint8_t instruction, const char *text)
{
    i2c_begin(ADDRESS);
    send_command(instruction);
    i2c_send(DATA);
    while (*text) {
        i2c_send(*text++);
    }
    i2c_end();
}

int main(void)
{
    board_init();
    for (uint8_t step = 0; step < 5; step++) {
        delay_us(10000);
    }
    i2c_init();
    lcd_command(TWO_LINES);
    lcd_command(DISPLAY_ON);
    lcd_command(CLEAR);
    delay_us(2300);
    lcd_print(INCREMENT, "AiP31068");
    lcd_print(SECOND_LINE, "I2C built in");
    return 0;
}
