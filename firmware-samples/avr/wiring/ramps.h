/* RAMPS 1.4 with the smart controller: RS 16, E 17, D4-D7 on 23, 25, 27 and 29, R/W grounded. */
#define LCD_RS H, 1
#define LCD_E H, 0
#define LCD_D4 A, 1
#define LCD_D5 A, 3
#define LCD_D6 A, 5
#define LCD_D7 A, 7
