#include "lcd.h"

#include <avr/io.h>
#include <stdbool.h>
#include <util/delay.h>

#include WIRING

/* A pin is "port letter, bit"; the second level of macros splits it. */
#define ASSIGN_BIT(kind, port, bit, level) ((level) ? (kind##port |= _BV(bit)) : (kind##port &= ~_BV(bit)))
#define TEST_BIT(port, bit) bit_is_set(PIN##port, bit)
#define SET_LEVEL(pin, level) ASSIGN_BIT(PORT, pin, level)
#define SET_OUTPUT(pin, is_output) ASSIGN_BIT(DDR, pin, is_output)
#define IS_HIGH(pin) TEST_BIT(pin)

enum {
    CLEAR_DISPLAY = 0x01,
    ENTRY_MODE_INCREMENT = 0x06,
    DISPLAY_OFF = 0x08,
    DISPLAY_ON = 0x0C,
    FUNCTION_4_BITS = 0x20,
    FUNCTION_4_BITS_2_LINES = 0x28,
    FUNCTION_8_BITS = 0x30,
    SET_CGRAM_ADDRESS = 0x40,
    SET_DDRAM_ADDRESS = 0x80,
    SECOND_LINE = 0x40,
};

/* Long enough for a slow module, whose oscillator runs at 190 kHz. */
#define INSTRUCTION_US 70
#define CLEAR_US 2300

/* Half of the 1000 ns enable cycle that a 3.3 V module needs. */
#define HALF_CYCLE_US 0.5

static void set_data_direction(bool is_output)
{
    SET_OUTPUT(LCD_D4, is_output);
    SET_OUTPUT(LCD_D5, is_output);
    SET_OUTPUT(LCD_D6, is_output);
    SET_OUTPUT(LCD_D7, is_output);
}

static void write_nibble(uint8_t nibble)
{
    SET_LEVEL(LCD_D4, nibble & 1);
    SET_LEVEL(LCD_D5, nibble & 2);
    SET_LEVEL(LCD_D6, nibble & 4);
    SET_LEVEL(LCD_D7, nibble & 8);
    SET_LEVEL(LCD_E, true);
    _delay_us(HALF_CYCLE_US);
    SET_LEVEL(LCD_E, false);
    _delay_us(HALF_CYCLE_US);
}

#ifdef LCD_RW
static bool read_top_bit(void)
{
    SET_LEVEL(LCD_E, true);
    _delay_us(2 * HALF_CYCLE_US);
    bool is_high = IS_HIGH(LCD_D7);
    SET_LEVEL(LCD_E, false);
    _delay_us(HALF_CYCLE_US);
    return is_high;
}

static void wait_until_ready(bool is_slow)
{
    (void)is_slow;
    set_data_direction(false);
    SET_LEVEL(LCD_RS, false);
    SET_LEVEL(LCD_RW, true);
    bool is_busy;
    do {
        is_busy = read_top_bit();
        read_top_bit();
    } while (is_busy);
    SET_LEVEL(LCD_RW, false);
    set_data_direction(true);
    /* A KS0066U needs half a period of its oscillator after the flag falls. */
    _delay_us(3);
}
#else
static void wait_until_ready(bool is_slow)
{
    if (is_slow) {
        _delay_us(CLEAR_US);
    } else {
        _delay_us(INSTRUCTION_US);
    }
}
#endif

static void write_byte(bool is_data, uint8_t value)
{
    SET_LEVEL(LCD_RS, is_data);
    write_nibble(value >> 4);
    write_nibble(value);
    wait_until_ready(!is_data && value == CLEAR_DISPLAY);
}

/* "Initializing by Instruction", which works from any state, even the middle of a byte. */
void lcd_init(void)
{
    SET_OUTPUT(LCD_E, true);
    SET_OUTPUT(LCD_RS, true);
#ifdef LCD_RW
    SET_OUTPUT(LCD_RW, true);
#endif
    set_data_direction(true);
    _delay_ms(50);

    write_nibble(FUNCTION_8_BITS >> 4);
    _delay_ms(5);
    write_nibble(FUNCTION_8_BITS >> 4);
    _delay_us(150);
    write_nibble(FUNCTION_8_BITS >> 4);
    _delay_us(INSTRUCTION_US);
    write_nibble(FUNCTION_4_BITS >> 4);
    _delay_us(INSTRUCTION_US);

    write_byte(false, FUNCTION_4_BITS_2_LINES);
    write_byte(false, DISPLAY_OFF);
    lcd_clear();
    write_byte(false, ENTRY_MODE_INCREMENT);
    write_byte(false, DISPLAY_ON);
}

void lcd_clear(void)
{
    write_byte(false, CLEAR_DISPLAY);
}

void lcd_move_to(uint8_t row, uint8_t column)
{
    write_byte(false, SET_DDRAM_ADDRESS | (row * SECOND_LINE + column));
}

void lcd_put(uint8_t code)
{
    write_byte(true, code);
}

void lcd_print(const char *text)
{
    while (*text) {
        lcd_put(*text++);
    }
}

void lcd_define_glyph(uint8_t code, const uint8_t rows[LCD_GLYPH_ROWS])
{
    write_byte(false, SET_CGRAM_ADDRESS | (code * LCD_GLYPH_ROWS));
    for (uint8_t row = 0; row < LCD_GLYPH_ROWS; row++) {
        lcd_put(rows[row]);
    }
}
