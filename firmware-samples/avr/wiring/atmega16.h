/* ATmega16 with the display on port A. R/W is wired, so the driver polls the busy flag. */
#define LCD_RS A, 6
#define LCD_RW A, 4
#define LCD_E A, 5
#define LCD_D4 A, 0
#define LCD_D5 A, 1
#define LCD_D6 A, 2
#define LCD_D7 A, 3
