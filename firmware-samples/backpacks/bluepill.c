#include "../stm32/clocks/chip.h"
#include "board.h"

// A digit of CRL for each pin: 3 is an output, 4 an input, B a peripheral's output and F its open drain.
#define GPIOA_CRL REGISTER(0x40010800)
#define GPIOA_BSRR REGISTER(0x40010810)
#define GPIOB_CRL REGISTER(0x40010C00)

enum { PORT_CLOCKS = 3 << 2, SPI_DIVIDE_BY_16 = 3 << 3 };

void board_init(void)
{
    RCC_APB2ENR |= PORT_CLOCKS;
    GPIOA_CRL = 0x34334444;
}

// It only wakes the CPU.
void systick_handler(void) {}

void delay_us(uint16_t microseconds)
{
    SYST_RVR = (uint32_t)microseconds * CORE_MHZ;
    SYST_CVR = 0;
    SYST_CSR = SYST_ENABLE | SYST_TICKINT | SYST_CORE_CLOCK;
    while (!(SYST_CSR & SYST_COUNTFLAG)) {
        __asm volatile("wfi");
    }
    SYST_CSR = SYST_CORE_CLOCK;
}

void gpio_write(enum pin pin, bool level)
{
    static const uint8_t numbers[] = {[LATCH] = 4, [SERIAL_DATA] = 7, [SHIFT_CLOCK] = 5};
    GPIOA_BSRR = (level ? 1u : 1u << 16) << numbers[pin];
}

void spi_init(void)
{
    RCC_APB2ENR |= SPI1_CLOCK;
    GPIOA_CRL = 0xB4B34444;
    SPI1_CR1 = SPI_MSTR | SPI_SOFTWARE_NSS | SPI_DIVIDE_BY_16 | SPI_SPE;
}

void spi_send(uint8_t value)
{
    SPI1_DR = value;
    while (!(SPI1_SR & SPI_RXNE)) {}
    (void)SPI1_DR;
}

void i2c_init(void)
{
    enum { CLOCKS_PER_BIT = APB1_MHZ * 1000000 / I2C_HERTZ };
    RCC_APB1ENR |= I2C1_CLOCK;
    GPIOB_CRL = 0xFF444444;
    I2C1_CR2 = APB1_MHZ;
    I2C1_CCR = I2C_HERTZ > 100000 ? I2C_FAST | CLOCKS_PER_BIT / 3 : CLOCKS_PER_BIT / 2;
    I2C1_CR1 = I2C_PE;
}

static void i2c_address(uint8_t with_direction)
{
    I2C1_CR1 |= I2C_START;
    while (!(I2C1_SR1 & I2C_SB)) {}
    I2C1_DR = with_direction;
    while (!(I2C1_SR1 & I2C_ADDR)) {}
    (void)I2C1_SR2;
}

static void i2c_stop(void)
{
    I2C1_CR1 |= I2C_STOP;
    while (I2C1_CR1 & I2C_STOP) {}
}

void i2c_begin(uint8_t address)
{
    i2c_address(address << 1);
}

void i2c_send(uint8_t value)
{
    while (!(I2C1_SR1 & I2C_TXE)) {}
    I2C1_DR = value;
}

void i2c_end(void)
{
    while (!(I2C1_SR1 & I2C_BTF)) {}
    i2c_stop();
}

uint8_t i2c_read(uint8_t address)
{
    i2c_address(address << 1 | 1);
    i2c_stop();
    while (!(I2C1_SR1 & I2C_RXNE)) {}
    return I2C1_DR;
}
