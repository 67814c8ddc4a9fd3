// Shows the board's name in the dark. Then it turns the backlight on and shows what it could read from the display.
// Like most drivers for backpacks, it does not wait between characters: the bus is its delay.
#include "expander.h"

enum { CLEAR = 0x01, DDRAM = 0x80, SECOND_LINE = 0x40, BUSY_FLAG = 0x80 };

static const struct wiring *board;
static uint8_t backlight;

static uint8_t data_pins(uint8_t nibble)
{
    uint8_t pins = 0;
    for (uint8_t line = 0; line < 4; line++) {
        pins |= nibble & 1 << line ? board->data[line] : 0;
    }
    return pins;
}

static void lcd_set_pins(uint8_t pins)
{
    expander_begin();
    expander_send(pins | backlight);
    expander_end();
}

// Two bytes of the bus pass between the end of one character and the first pulse of the next.
static void lcd_write(uint8_t rs, const uint8_t *nibbles, uint8_t count)
{
    expander_begin();
    expander_send(rs | backlight);
    while (count--) {
        uint8_t pins = *nibbles++ | rs | backlight;
        expander_send(pins | board->e);
        expander_send(pins);
    }
    expander_end();
}

static void lcd_command(uint8_t instruction)
{
    lcd_write(0, (uint8_t[]){data_pins(instruction >> 4), data_pins(instruction)}, 2);
}

static void lcd_print(const char *text)
{
    uint8_t nibbles[2 * 16];
    uint8_t count = 0;
    for (; *text; text++) {
        nibbles[count++] = data_pins(*text >> 4);
        nibbles[count++] = data_pins(*text);
    }
    lcd_write(board->rs, nibbles, count);
}

static uint8_t lcd_read(uint8_t rs)
{
    uint8_t idle = rs | board->rw | data_pins(0xF), value = 0;
    expander_set_inputs(data_pins(0xF));
    lcd_set_pins(idle);
    for (uint8_t half = 0; half < 2; half++) {
        lcd_set_pins(idle | board->e);
        uint8_t pins = expander_read();
        lcd_set_pins(idle);
        for (int8_t line = 3; line >= 0; line--) {
            value = value << 1 | !!(pins & board->data[line]);
        }
    }
    expander_set_inputs(0);
    return value;
}

static void lcd_init(void)
{
    enum { TWO_LINES = 0x28, DISPLAY_ON = 0x0C, INCREMENT = 0x06 };
    for (uint8_t step = 0; step < 4; step++) {
        lcd_write(0, (uint8_t[]){data_pins(step < 3 ? 0x3 : 0x2)}, 1);
        delay_us(step == 0 ? 4500 : 150);
    }
    lcd_command(TWO_LINES);
    lcd_command(DISPLAY_ON);
    lcd_command(INCREMENT);
}

// Returns whether the busy flag was seen high.
static bool lcd_clear(void)
{
    bool was_busy = false;
    lcd_command(CLEAR);
    if (!board->rw) {
        delay_us(2300);
    }
    while (board->rw && lcd_read(0) & BUSY_FLAG) {
        was_busy = true;
    }
    return was_busy;
}

static bool lcd_holds(const char *text)
{
    lcd_command(DDRAM);
    while (*text && lcd_read(board->rs) == *text) {
        text++;
    }
    return !*text;
}

int main(void)
{
    board_init();
    for (uint8_t step = 0; step < 5; step++) {
        delay_us(10000);
    }
    board = expander_init();
    backlight = board->dark;
    lcd_init();
    bool was_busy = lcd_clear();
    lcd_print(board->name);
    bool is_ram_right = board->rw && lcd_holds(board->name);
    delay_us(5000);

    backlight = board->lit;
    lcd_command(DDRAM | SECOND_LINE);
    lcd_print(!board->rw ? "Write only" : is_ram_right ? "RAM ok" : "RAM bad");
    if (was_busy) {
        lcd_print(", BF ok");
    }
    return 0;
}
