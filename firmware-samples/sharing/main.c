/* Two parts of a firmware want the display, in the way that WAY names. Tests find lines by the comments on them. */
#include "lcd.h"

enum {
    HANDLER, /* A handler prints while main does. */
    TASKS,   /* So does a second task. */
    FLAG,    /* Cured: the handler only sets a flag. */
    MUTEX,   /* Cured: the tasks take turns. */
    QUEUE,   /* Correct: main sends the first nibble of each text, and a handler the rest, one at a time. */
    STUCK,   /* A handler waits for a time that only an interrupt can bring. */
    HASTY,   /* No sharing: main sends an address that does not exist. */
};

static volatile bool is_due;
static const char *volatile queued;

static void show_time(void)
{
    uint8_t before = WAY == MUTEX ? lock() : 0;
    lcd_print_at(0, "08:15"); /* time */
    if (WAY == MUTEX) {
        unlock(before);
    }
}

static void send_next_nibble(void)
{
    static bool is_second;
    lcd_nibble(RS, is_second ? *queued & 0xF : *queued >> 4);
    queued += is_second;
    is_second = !is_second;
}

static __attribute__((noinline)) void delay_ticks(void)
{
    while (!is_due) {} /* delay */
}

void on_tick(void)
{
    if (WAY == HANDLER) {
        show_time();
    } else if (WAY == QUEUE && queued && *queued) {
        send_next_nibble();
    } else if (WAY == STUCK) {
        delay_ticks(); /* stuck */
    }
    is_due = true;
}

static void time_task(void)
{
    for (;;) {
        show_time();
        pause_us(300);
    }
}

/* Its buffer puts these characters much deeper in the stack than their address, which is no second task. */
static __attribute__((noinline)) void show_unit(void)
{
    volatile char buffer[150];
    buffer[0] = 'C';
    lcd_send(RS, buffer[0]);
}

int main(void)
{
    board_init();
    lcd_init();
    if (WAY == HASTY) {
        lcd_send(0, 0xAA); /* hasty */
    } else if (WAY == TASKS || WAY == MUTEX) {
        start_task(time_task);
    }
    start_ticks();
    for (uint8_t turn = 0; WAY == QUEUE; turn++) {
        while (queued && *queued) {}
        if (turn % 4 == 0) {
            lcd_send(0, 0x80);
        }
        uint8_t before = lock();
        queued = "ok";
        send_next_nibble();
        unlock(before);
    }
    for (;;) {
        uint8_t before = WAY == MUTEX ? lock() : 0;
        lcd_print_at(1, "Boiler 64"); /* status */
        if (WAY == MUTEX) {
            show_unit();
            lcd_print_at(1, "Boiler 64");
            show_unit();
            unlock(before);
        }
        if (WAY == FLAG && is_due) {
            is_due = false;
            show_time();
        }
    }
}
