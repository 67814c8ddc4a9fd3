// Uses I2C1 and SPI1 in each of the ways that ST's reference manual describes. Every transfer sends other letters.
#include <stdbool.h>
#include "chip.h"

enum { DEVICE = 0x27, ABSENT_DEVICE = 0x3F, WRITE = 0, READ = 1 };

uint8_t i2c_received[6];
uint8_t spi_received[3];
uint32_t refused_address;

static const char *volatile pending_text;

static void wait_for(uint32_t flags)
{
    while (!(I2C1_SR1 & flags)) {}
}

static void wait_until_free(void)
{
    while (I2C1_SR2 & I2C_BUSY) {}
}

static void stop(void)
{
    I2C1_CR1 |= I2C_STOP;
    wait_until_free();
}

static void set_speed(uint32_t clock_control)
{
    I2C1_CR1 = 0;
    I2C1_CCR = clock_control;
    I2C1_CR1 = I2C_PE;
}

static bool address(uint32_t device, uint32_t direction)
{
    I2C1_CR1 |= I2C_START;
    wait_for(I2C_SB);
    I2C1_DR = device << 1 | direction;
    wait_for(I2C_ADDR | I2C_AF);
    if (I2C1_SR1 & I2C_AF) {
        I2C1_SR1 = ~I2C_AF;
        refused_address = device;
        return false;
    }
    return true;
}

static void clear_addr(void)
{
    (void)I2C1_SR1;
    (void)I2C1_SR2;
}

static void write_polling(uint32_t device, const char *text)
{
    if (address(device, WRITE)) {
        clear_addr();
        for (; *text; text++) {
            wait_for(I2C_TXE);
            I2C1_DR = *text;
        }
        wait_for(I2C_BTF);
    }
    stop();
}

void i2c1_event_handler(void)
{
    uint32_t status = I2C1_SR1;
    if (status & I2C_SB) {
        I2C1_DR = DEVICE << 1 | WRITE;
    } else if (status & I2C_ADDR) {
        clear_addr();
    } else if (*pending_text) {
        I2C1_DR = *pending_text++;
    } else if (status & I2C_BTF) {
        I2C1_CR2 &= ~I2C_ITEVTEN;
    } else {
        I2C1_CR2 &= ~I2C_ITBUFEN;
    }
}

static void write_by_interrupt(const char *text)
{
    pending_text = text;
    I2C1_CR2 |= I2C_ITEVTEN | I2C_ITBUFEN;
    I2C1_CR1 |= I2C_START;
    while (I2C1_CR2 & I2C_ITEVTEN) {}
    stop();
}

static void start_dma(dma_stream *stream, uint32_t options, volatile uint32_t *data, const char *text, uint32_t length)
{
    stream->peripheral = data;
    stream->memory = text;
    stream->count = length;
    stream->control = options | DMA_SEND;
}

void i2c1_tx_dma_handler(void)
{
    DMA1_CLEAR_FLAGS = I2C1_TX_COMPLETE;
    I2C1_CR2 &= ~I2C_DMAEN;
}

static void write_by_dma(const char *text, uint32_t length)
{
    start_dma(I2C1_TX_DMA, I2C1_TX_REQUEST | DMA_TCIE, &I2C1_DR, text, length);
    I2C1_CR2 |= I2C_DMAEN;
    address(DEVICE, WRITE);
    clear_addr();
    while (I2C1_CR2 & I2C_DMAEN) {}
    wait_for(I2C_BTF);
    stop();
}

// The manual has a different sequence for one byte, for two, and for more.
static void read_one(uint8_t *bytes)
{
    address(DEVICE, READ);
    clear_addr();
    I2C1_CR1 |= I2C_STOP;
    wait_for(I2C_RXNE);
    bytes[0] = I2C1_DR;
    wait_until_free();
}

static void read_last_two(uint8_t *bytes)
{
    wait_for(I2C_BTF);
    I2C1_CR1 |= I2C_STOP;
    bytes[0] = I2C1_DR;
    bytes[1] = I2C1_DR;
    wait_until_free();
}

static void read_two(uint8_t *bytes)
{
    I2C1_CR1 |= I2C_ACK | I2C_POS;
    address(DEVICE, READ);
    clear_addr();
    I2C1_CR1 &= ~I2C_ACK;
    read_last_two(bytes);
    I2C1_CR1 &= ~I2C_POS;
}

static void read_three(uint8_t *bytes)
{
    I2C1_CR1 |= I2C_ACK;
    address(DEVICE, READ);
    clear_addr();
    wait_for(I2C_BTF);
    I2C1_CR1 &= ~I2C_ACK;
    bytes[0] = I2C1_DR;
    read_last_two(bytes + 1);
}

static void spi_configure(uint32_t options)
{
    while (!(SPI1_SR & SPI_TXE) || (SPI1_SR & SPI_BSY)) {}
    SPI1_CR1 = 0;
    SPI1_CR1 = options | SPI_MSTR | SPI_SOFTWARE_NSS | SPI_DIVIDE_BY_256;
    SPI1_CR1 |= SPI_SPE;
}

static uint32_t spi_exchange(uint32_t frame)
{
    SPI1_DR = frame;
    while (!(SPI1_SR & SPI_RXNE)) {}
    return SPI1_DR;
}

static void use_i2c(void)
{
    I2C1_CR2 = APB1_MHZ;
    set_speed(APB1_MHZ * 1000 / (2 * 100));
    write_polling(DEVICE, "abc");
    write_polling(ABSENT_DEVICE, "!");
    write_by_interrupt("def");
    write_by_dma("ghi", 3);
    read_one(i2c_received);
    read_two(i2c_received + 1);
    read_three(i2c_received + 3);

    set_speed(I2C_FAST | APB1_MHZ * 1000 / (3 * 400));
    write_polling(DEVICE, "jkl");
}

static void use_spi(void)
{
    spi_configure(0);
    spi_received[0] = spi_exchange('A');

    spi_configure(SPI_16_BITS);
    uint32_t answer = spi_exchange('B' << 8 | 'C');
    spi_received[1] = answer >> 8;
    spi_received[2] = answer;

    spi_configure(SPI_LSBFIRST);
    spi_exchange(0x22); // 'D', backwards

    spi_configure(0);
    start_dma(SPI1_TX_DMA, SPI1_TX_REQUEST, &SPI1_DR, "EFG", 3);
    SPI1_CR2 = SPI_TXDMAEN;
}

int main(void)
{
    RCC_AHBENR |= DMA_CLOCKS;
    RCC_APB1ENR |= I2C1_CLOCK;
    RCC_APB2ENR |= SPI1_CLOCK;
    NVIC_ISER = 1u << I2C1_EVENT_IRQ | 1u << I2C1_TX_DMA_IRQ;
    use_i2c();
    use_spi();
    return 0;
}
