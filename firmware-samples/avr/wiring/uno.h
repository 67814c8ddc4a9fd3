/* Arduino Uno, wired as in the LiquidCrystal tutorial: RS 12, E 11, D4-D7 on 5, 4, 3 and 2, R/W grounded. */
#define LCD_RS B, 4
#define LCD_E B, 3
#define LCD_D4 D, 5
#define LCD_D5 D, 4
#define LCD_D6 D, 3
#define LCD_D7 D, 2
