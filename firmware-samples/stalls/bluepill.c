#include "chip.h"
#include "lcd.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define I2C1(offset) REGISTER(0x40005400 + (offset))
#define APB1_CLOCKS REGISTER(0x4002101C)
#define PORT_B_MODES REGISTER(0x40010C00)
#define VECTOR_TABLE REGISTER(0xE000ED08)
#define INTERRUPT_CONTROL REGISTER(0xE000ED04)

enum { CR1 = 0x00, CR2 = 0x04, DR = 0x10, SR1 = 0x14, SR2 = 0x18, CCR = 0x1C };
enum { ENABLE = 1, START = 1 << 8, STOP = 1 << 9, STARTED = 1, ADDRESSED = 2, REFUSED = 1 << 10 };
enum { PEND_SV = 14 };

static const struct lcd lcd = {.rs = PA(1), .rw = PA(2), .e = PA(3), .width = 4, .data = {PA(4), PA(5), PA(6), PA(7)}};

void begin(void)
{
    lcd_init(&lcd);
    APB1_CLOCKS |= 1 << 21;
    PORT_B_MODES |= 0xFFu << 24;
    I2C1(CR2) = 8;
    I2C1(CCR) = 40;
    I2C1(CR1) = ENABLE;
}

void show(const char *text)
{
    lcd_print_at(&lcd, 0, text);
}

bool digitalRead(uint8_t bit)
{
    return gpio_read(PC(bit));
}

void pause_ms(uint16_t milliseconds)
{
    while (milliseconds--) {
        delay_us(1000);
    }
}

bool call_i2c(uint8_t address)
{
    I2C1(CR1) = ENABLE | START;
    while (!(I2C1(SR1) & STARTED)) {}
    I2C1(DR) = address << 1;
    while (!(I2C1(SR1) & (ADDRESSED | REFUSED))) {}
    bool is_answered = I2C1(SR1) & ADDRESSED;
    (void)I2C1(SR2);
    I2C1(SR1) = 0;
    I2C1(CR1) = ENABLE | STOP;
    while (I2C1(CR1) & STOP) {}
    return is_answered;
}

void sleep(void)
{
    __asm volatile("wfi");
}

/* The delays have SysTick, so PendSV stands in for a timer. */
void start_timer(void)
{
    __attribute__((aligned(512))) static void (*const vectors[])(void) = {[PEND_SV] = on_timer};
    VECTOR_TABLE = (uint32_t)vectors;
    INTERRUPT_CONTROL = 1 << 28;
}
