/* Arduino Uno with the LCD keypad shield: RS 8, E 9, D4-D7 on 4 to 7, R/W grounded. */
#define LCD_RS B, 0
#define LCD_E B, 1
#define LCD_D4 D, 4
#define LCD_D5 D, 5
#define LCD_D6 D, 6
#define LCD_D7 D, 7
