// For the F0, F3, F7, G0, L0 and L4. Sends letters on SPI1, USART1 and to address 0x50 of I2C1, in each way that the
// chip has. Then shows the ADC's code for PA1 on a display whose backpack is at 0x27, on PB6 and PB7.
#include "chip.h"

enum { I2C_CR1 = I2C1, I2C_CR2 = I2C1 + 4, I2C_ISR = I2C1 + 0x18, I2C_ICR = I2C1 + 0x1C };
enum { I2C_RXDR = I2C1 + 0x24, I2C_TXDR = I2C1 + 0x28 };
enum { TXIS = BIT(1), RXNE = BIT(2), NACKF = BIT(4), STOPF = BIT(5), TC = BIT(6), TCR = BIT(7) };
enum { READ = BIT(10), START = BIT(13), RELOAD = BIT(24), AUTOEND = BIT(25) };
enum { DEVICE = 0x50, BACKPACK = 0x27, RS = 1, E = 4, BACKLIGHT = 8 };

volatile uint32_t i2c_received, spi_received, adc_by_dma;
static const char *volatile next_letter;

static void wait_for(uint32_t address, uint32_t flags)
{
    while (!(REG(address) & flags)) {
    }
}

static void wait_milliseconds(uint32_t count)
{
    REG(0xE000E014) = HERTZ / 1000 * count;
    REG(0xE000E018) = 0;
    REG(0xE000E010) = 5;
    wait_for(0xE000E010, BIT(16));
}

// Bytes go to a peripheral, and halfwords come from one.
static void start_dma(uint32_t dma, uint32_t channel, uint32_t request, uint32_t data, const volatile void *memory,
                      uint32_t count, int sends)
{
#if defined FAMILY_f7
    uint32_t at = dma + 0x10 + 0x18 * channel, control = request << 25 | BIT(10) | (sends ? BIT(6) : BIT(11));
#else
    uint32_t at = dma + 0x08 + 0x14 * channel, control = BIT(7) | (sends ? BIT(4) : BIT(8) | BIT(10));
#if defined FAMILY_g0
    REG(0x40020800 + 4 * channel) = request;
#else
    REG(dma + 0xA8) = (REG(dma + 0xA8) & ~(15u << 4 * channel)) | request << 4 * channel;
#endif
#endif
    REG(at) = 0;
    REG(at + 4) = count;
    REG(at + 8) = data;
    REG(at + 12) = (uint32_t)memory;
    REG(at) = control | 1;
}

static void begin(uint32_t address, uint32_t count, uint32_t options)
{
    REG(I2C_CR2) = address << 1 | count << 16 | options;
}

static void put(uint8_t value)
{
    wait_for(I2C_ISR, TXIS | NACKF);
    if (!(REG(I2C_ISR) & NACKF)) {
        REG(I2C_TXDR) = value;
    }
}

static void end(void)
{
    wait_for(I2C_ISR, STOPF);
    REG(I2C_ICR) = STOPF | NACKF;
    REG(I2C_ISR) = 1;
}

static void on_i2c(void)
{
    REG(I2C_TXDR) = *next_letter++;
}

static void use_i2c(void)
{
    // Two bytes, one more after a reload, and then two from the device after a repeated start.
    begin(DEVICE, 2, START | RELOAD);
    put('a');
    put('b');
    wait_for(I2C_ISR, TCR | NACKF);
    if (REG(I2C_ISR) & NACKF) {
        end();
        return;
    }
    begin(DEVICE, 1, 0);
    put('c');
    wait_for(I2C_ISR, TC);
    begin(DEVICE, 2, START | READ | AUTOEND);
    for (int index = 0; index < 2; index++) {
        wait_for(I2C_ISR, RXNE);
        i2c_received = i2c_received << 8 | REG(I2C_RXDR);
    }
    end();

    next_letter = "def";
    REG(0xE000E100) = BIT(I2C_IRQ);
    REG(I2C_CR1) = 1 | TXIS;
    begin(DEVICE, 3, START | AUTOEND);
    end();

    start_dma(I2C_CHANNEL, I2C_TXDR, "ghi", 3, 1);
    REG(I2C_CR1) = 1 | BIT(14);
    begin(DEVICE, 3, START | AUTOEND);
    end();
    REG(I2C_CR1) = 1;
}

static void use_spi(void)
{
    volatile uint8_t *data = (volatile uint8_t *)(SPI1 + 0x0C);
#if !defined FAMILY_l0
    REG(SPI1 + 4) = 0x1700;
#endif
    REG(SPI1) = 0x364; // master, at a 32nd of the clock
    *data = 'A';
    wait_for(SPI1 + 8, BIT(0));
    spi_received = *data;
    start_dma(SPI_CHANNEL, SPI1 + 0x0C, "BCDEFG", 6, 1);
    REG(SPI1 + 4) |= BIT(1);
}

static void use_usart(void)
{
    REG(USART1 + 0x0C) = HERTZ / 9600;
    REG(USART1) = BIT(3) | 1;
    wait_for(USART1 + 0x1C, BIT(21));
    REG(USART1 + 0x28) = '>';
    start_dma(USART_CHANNEL, USART1 + 0x28, "by DMA\n", 7, 1);
    REG(USART1 + 8) = BIT(7);
}

// Once by polling, and twice more into memory.
static uint32_t measure(void)
{
#if defined FAMILY_f7
    REG(ADC + 0x34) = ADC_INPUT;
    REG(ADC + 8) = 1;
    REG(ADC + 8) |= BIT(30);
    wait_for(ADC, BIT(1));
    uint32_t code = REG(ADC + 0x4C);
    start_dma(ADC_CHANNEL, ADC + 0x4C, &adc_by_dma, 2, 0);
    REG(ADC + 8) |= BIT(30) | BIT(8) | BIT(1);
#else
#if defined FAMILY_f3 || defined FAMILY_l4
    REG(ADC + 0x308) = BIT(16);
    REG(ADC + 0x30) = ADC_INPUT << 6;
#else
    REG(ADC + 0x28) = BIT(ADC_INPUT);
#endif
    REG(ADC + 8) = 0;
    REG(ADC + 8) = BIT(28);
    wait_milliseconds(1);
    REG(ADC + 8) |= BIT(31);
    while (REG(ADC + 8) & BIT(31)) {
    }
    REG(ADC + 8) |= 1;
    wait_for(ADC, BIT(0));
    REG(ADC + 8) |= BIT(2);
    wait_for(ADC, BIT(2));
    uint32_t code = REG(ADC + 0x40);
    start_dma(ADC_CHANNEL, ADC + 0x40, &adc_by_dma, 2, 0);
    REG(ADC + 0x0C) |= BIT(13) | 1;
    REG(ADC + 8) |= BIT(2);
#endif
    return code;
}

// The bus is slow enough for every instruction but Clear.
static void send_nibble(uint8_t pins)
{
    begin(BACKPACK, 3, START | AUTOEND);
    put(pins | BACKLIGHT);
    put(pins | BACKLIGHT | E);
    put(pins | BACKLIGHT);
    end();
}

static void send(uint8_t value, uint8_t rs)
{
    send_nibble((value & 0xF0) | rs);
    send_nibble(value << 4 | rs);
}

static void show(uint32_t code)
{
    wait_milliseconds(45);
    for (int step = 0; step < 4; step++) {
        send_nibble(step < 3 ? 0x30 : 0x20);
        wait_milliseconds(5);
    }
    for (const char *instruction = "\x28\x0C\x06\x01"; *instruction; instruction++) {
        send(*instruction, 0);
    }
    wait_milliseconds(3);
    for (const char *letter = "PA1 is 0x"; *letter; letter++) {
        send(*letter, RS);
    }
    for (int shift = 8; shift >= 0; shift -= 4) {
        send("0123456789ABCDEF"[code >> shift & 15], RS);
    }
}

static void set_function(uint32_t port, int pin, uint32_t function)
{
    REG(port + 0x20 + (pin >> 3) * 4) |= function << (pin & 7) * 4;
    REG(port) = (REG(port) & ~(3u << 2 * pin)) | 2u << 2 * pin;
}

void reset(void)
{
    static const uint32_t gates[][2] = {GATES};
    for (unsigned index = 0; index < sizeof gates / sizeof *gates; index++) {
        REG(RCC + gates[index][0]) |= gates[index][1];
    }
    i2c_received = 0;
    REG(GPIOA) |= 3 << 2;
    REG(GPIOB + 4) = BIT(6) | BIT(7);
    set_function(GPIOB, 6, I2C_FUNCTION);
    set_function(GPIOB, 7, I2C_FUNCTION);
    set_function(GPIOA, 5, SPI_FUNCTION);
    set_function(GPIOA, 9, USART_FUNCTION);
    REG(I2C1 + 0x10) = TIMING;
    REG(I2C_CR1) = 1;

    use_i2c();
    use_spi();
    use_usart();
    show(measure());
    for (;;) {
        __asm__("wfi");
    }
}

extern char stack_top[];

__attribute__((section(".vectors"))) void *const vectors[] = {stack_top, reset, [16 + I2C_IRQ] = on_i2c};
