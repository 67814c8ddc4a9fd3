// What buses.c needs to know of each family, at the clocks that it has after a reset.
// A channel is its controller's address, its number from 0, and the setting that selects the request.
#include <stdint.h>

#define REG(address) (*(volatile uint32_t *)(address))
#define BIT(number) (1u << (number))

#if defined FAMILY_f7
#define RCC 0x40023800
#define USART1 0x40011000
#define DMA1 0x40026000
#define DMA2 0x40026400
#else
#define RCC 0x40021000
#define USART1 0x40013800
#define DMA1 0x40020000
#endif

// Each TIMING is that of 100 kHz. GATES lists registers of the RCC, each with the bits to set in it.
#if defined FAMILY_f0
#define HERTZ 8000000
#define TIMING 0x2000090E
#define GATES {0x14, 0x60001}, {0x18, 0x5200}, {0x1C, BIT(21)}
#define GPIOA 0x48000000
#define I2C_FUNCTION 1
#define USART_FUNCTION 1
#define SPI_FUNCTION 0
#define I2C_IRQ 23
#define I2C_CHANNEL DMA1, 1, 0
#define USART_CHANNEL DMA1, 1, 0
#define SPI_CHANNEL DMA1, 2, 0
#define ADC_CHANNEL DMA1, 0, 0
#define ADC 0x40012400
#define ADC_INPUT 1
#elif defined FAMILY_f3
#define HERTZ 8000000
#define TIMING 0x2000090E
#define GATES {0x14, 0x10060001}, {0x18, 0x5000}, {0x1C, BIT(21)}
#define GPIOA 0x48000000
#define I2C_FUNCTION 4
#define USART_FUNCTION 7
#define SPI_FUNCTION 5
#define I2C_IRQ 31
#define I2C_CHANNEL DMA1, 5, 0
#define USART_CHANNEL DMA1, 3, 0
#define SPI_CHANNEL DMA1, 2, 0
#define ADC_CHANNEL DMA1, 0, 0
#define ADC 0x50000000
#define ADC_INPUT 2
#elif defined FAMILY_f7
#define HERTZ 16000000
#define TIMING 0x00303D5B
#define GATES {0x30, 0x600003}, {0x44, 0x1110}, {0x40, BIT(21)}
#define GPIOA 0x40020000
#define I2C_FUNCTION 4
#define USART_FUNCTION 7
#define SPI_FUNCTION 5
#define I2C_IRQ 31
#define I2C_CHANNEL DMA1, 6, 1
#define USART_CHANNEL DMA2, 7, 4
#define SPI_CHANNEL DMA2, 3, 3
#define ADC_CHANNEL DMA2, 4, 0
#define ADC 0x40012000
#define ADC_INPUT 1
#elif defined FAMILY_g0
#define HERTZ 16000000
#define TIMING 0x00303D5B
#define GATES {0x34, 3}, {0x38, 1}, {0x40, 0x105000}, {0x3C, BIT(21)}
#define GPIOA 0x50000000
#define I2C_FUNCTION 6
#define USART_FUNCTION 1
#define SPI_FUNCTION 0
#define I2C_IRQ 23
#define I2C_CHANNEL DMA1, 0, 11
#define USART_CHANNEL DMA1, 1, 51
#define SPI_CHANNEL DMA1, 2, 17
#define ADC_CHANNEL DMA1, 3, 5
#define ADC 0x40012400
#define ADC_INPUT 1
#elif defined FAMILY_l0
// The I2C and the ADC run on HSI16, and all else on the MSI.
#define HERTZ 2097152
#define TIMING 0x00303D5B
#define GATES {0x00, 1}, {0x4C, 2 << 12}, {0x2C, 3}, {0x30, 1}, {0x34, 0x5200}, {0x38, BIT(21)}
#define GPIOA 0x50000000
#define I2C_FUNCTION 1
#define USART_FUNCTION 4
#define SPI_FUNCTION 0
#define I2C_IRQ 23
#define I2C_CHANNEL DMA1, 1, 6
#define USART_CHANNEL DMA1, 3, 3
#define SPI_CHANNEL DMA1, 2, 1
#define ADC_CHANNEL DMA1, 0, 0
#define ADC 0x40012400
#define ADC_INPUT 1
#elif defined FAMILY_l4
// The I2C runs on HSI16, and all else on the MSI.
#define HERTZ 4000000
#define TIMING 0x00303D5B
#define GATES {0x00, BIT(8)}, {0x88, 2 << 12}, {0x48, 1}, {0x4C, 0x2003}, {0x60, 0x5000}, {0x58, BIT(21)}
#define GPIOA 0x48000000
#define I2C_FUNCTION 4
#define USART_FUNCTION 7
#define SPI_FUNCTION 5
#define I2C_IRQ 31
#define I2C_CHANNEL DMA1, 5, 3
#define USART_CHANNEL DMA1, 3, 2
#define SPI_CHANNEL DMA1, 2, 1
#define ADC_CHANNEL DMA1, 0, 0
#define ADC 0x50040000
#define ADC_INPUT 6
#endif

#define GPIOB (GPIOA + 0x400)
#define I2C1 0x40005400
#define SPI1 0x40013000
