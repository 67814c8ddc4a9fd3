/* Draws a screen, and then gets stuck or idles in the way that WAY names. Built for the Uno and for the Blue Pill. */
#include "chip.h"

#define APART __attribute__((noinline))

static volatile uint8_t flag;

APART void await_sensor(void)
{
    while (!digitalRead(SENSOR)) {}
}

APART void await_sensor_slowly(void)
{
    while (!digitalRead(SENSOR)) {
        pause_ms(5);
    }
}

APART void await_flag(void)
{
    while (!flag) {}
}

APART void await_clock(void)
{
    while (!call_i2c(0x68)) {}
}

APART uint32_t millis(void)
{
    static volatile uint32_t calls;
    return ++calls / 256;
}

APART void await_flag_a_while(void)
{
    while (!flag && millis() < 60000) {}
}

APART __attribute__((noreturn)) void rest(void)
{
    for (;;) {}
}

void on_timer(void)
{
    await_flag();
    flag = 0;
}

enum { PIN, SLOW_PIN, FLAG, I2C, HANDLER, IDLE, SLEEP, DELAYS, LONG_DELAY, SCAN, TIME_LIMIT, PIN_OFTEN };

int main(void)
{
    begin();
    show(WAY == TIME_LIMIT ? "" : "Ready");
    switch (WAY) {
    case PIN_OFTEN:
        for (;;) {
            for (volatile uint8_t turn = 0; turn < 4; turn++) {
                await_sensor();
            }
            pause_ms(10);
        }
    case PIN: await_sensor(); break;
    case SLOW_PIN: await_sensor_slowly(); break;
    case FLAG: await_flag(); break;
    case TIME_LIMIT: await_flag_a_while(); break;
    case I2C: await_clock(); break;
    case HANDLER: start_timer(); rest(); break;
    case IDLE: rest(); break;
    case SLEEP: for (;;) { sleep(); }
    case LONG_DELAY: pause_ms(5000); break;
    case DELAYS:
        for (;;) {
            for (uint8_t turn = 0; turn < 50 && !digitalRead(SENSOR); turn++) {
                pause_ms(5);
            }
            show("Tick ");
        }
    case SCAN:
        for (uint8_t address = 0;; address++) {
            call_i2c(8 + address % 112);
        }
    }
    show("Done ");
    rest();
}
