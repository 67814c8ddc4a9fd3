// The registers that these samples use, from RM0008 (F1) and RM0090 (F4).
#pragma once
#include <stdint.h>

#define IS_F4 (CORE_MHZ > 72)
#define REGISTER(address) (*(volatile uint32_t *)(address))

#ifdef FAMILY
#include "families.h"
#elif IS_F4
#define RCC_CR REGISTER(0x40023800)
#define RCC_PLLCFGR REGISTER(0x40023804)
#define RCC_CFGR REGISTER(0x40023808)
#define RCC_AHBENR REGISTER(0x40023830)
#define RCC_APB1ENR REGISTER(0x40023840)
#define RCC_APB2ENR REGISTER(0x40023844)
#define FLASH_ACR REGISTER(0x40023C00)
#define APB1_MHZ 42
#define APB1_TIMER_MHZ 84
#define I2C1_TX_DMA_IRQ 17
#else
#define RCC_CR REGISTER(0x40021000)
#define RCC_CFGR REGISTER(0x40021004)
#define RCC_AHBENR REGISTER(0x40021014)
#define RCC_APB2ENR REGISTER(0x40021018)
#define RCC_APB1ENR REGISTER(0x4002101C)
#define FLASH_ACR REGISTER(0x40022000)
#define APB1_MHZ (CORE_MHZ == 72 ? 36 : 8)
#define APB1_TIMER_MHZ CORE_MHZ
#define I2C1_TX_DMA_IRQ 16
#endif

#define NVIC_ISER REGISTER(0xE000E100)
#ifdef __ARM_ARCH_6M__
#define HAS_DWT 0
#define TIM2_IRQ 15
#else
#define HAS_DWT 1
#define TIM2_IRQ 28
#endif
#define I2C1_EVENT_IRQ 31

// A turn of subs and bne takes 3 cycles by ARM's timings. The F1's branch also waits 2 for the flash at 72 MHz.
#ifndef CYCLES_PER_TURN
#define CYCLES_PER_TURN (CORE_MHZ == 72 ? 5 : 3)
#endif

#define SYST_CSR REGISTER(0xE000E010)
#define SYST_RVR REGISTER(0xE000E014)
#define SYST_CVR REGISTER(0xE000E018)
enum { SYST_ENABLE = 1 << 0, SYST_TICKINT = 1 << 1, SYST_CORE_CLOCK = 1 << 2, SYST_COUNTFLAG = 1 << 16 };

#define DEMCR REGISTER(0xE000EDFC)
#define DWT_CTRL REGISTER(0xE0001000)
#define DWT_CYCCNT REGISTER(0xE0001004)
enum { DEMCR_TRCENA = 1 << 24, DWT_CYCCNTENA = 1 << 0 };

#define TIM2_CR1 REGISTER(0x40000000)
#define TIM2_DIER REGISTER(0x4000000C)
#define TIM2_SR REGISTER(0x40000010)
#define TIM2_EGR REGISTER(0x40000014)
#define TIM2_CNT REGISTER(0x40000024)
#define TIM2_PSC REGISTER(0x40000028)
#define TIM2_ARR REGISTER(0x4000002C)
enum { TIM2_CLOCK = 1 << 0, TIM_CEN = 1 << 0, TIM_UPDATE = 1 << 0 };

#define I2C1_CR1 REGISTER(0x40005400)
#define I2C1_CR2 REGISTER(0x40005404)
#define I2C1_DR REGISTER(0x40005410)
#define I2C1_SR1 REGISTER(0x40005414)
#define I2C1_SR2 REGISTER(0x40005418)
#define I2C1_CCR REGISTER(0x4000541C)
enum { I2C1_CLOCK = 1 << 21 };
enum { I2C_PE = 1 << 0, I2C_START = 1 << 8, I2C_STOP = 1 << 9, I2C_ACK = 1 << 10, I2C_POS = 1 << 11 };
enum { I2C_ITEVTEN = 1 << 9, I2C_ITBUFEN = 1 << 10, I2C_DMAEN = 1 << 11 };
enum { I2C_SB = 1 << 0, I2C_ADDR = 1 << 1, I2C_BTF = 1 << 2, I2C_RXNE = 1 << 6, I2C_TXE = 1 << 7, I2C_AF = 1 << 10 };
enum { I2C_BUSY = 1 << 1, I2C_FAST = 1 << 15 };

#define SPI1_CR1 REGISTER(0x40013000)
#define SPI1_CR2 REGISTER(0x40013004)
#define SPI1_SR REGISTER(0x40013008)
#define SPI1_DR REGISTER(0x4001300C)
enum { SPI1_CLOCK = 1 << 12 };
enum { SPI_MSTR = 1 << 2, SPI_DIVIDE_BY_256 = 7 << 3, SPI_SPE = 1 << 6, SPI_LSBFIRST = 1 << 7 };
enum { SPI_SOFTWARE_NSS = 3 << 8, SPI_16_BITS = 1 << 11, SPI_TXDMAEN = 1 << 1 };
enum { SPI_RXNE = 1 << 0, SPI_TXE = 1 << 1, SPI_BSY = 1 << 7 };

// A channel of the F1 and a stream of the F4 begin with the same four registers.
typedef volatile struct {
    uint32_t control, count;
    const volatile void *peripheral, *memory;
} dma_stream;

#if IS_F4
#define I2C1_TX_DMA ((dma_stream *)0x400260A0)
#define SPI1_TX_DMA ((dma_stream *)0x40026458)
#define DMA1_CLEAR_FLAGS REGISTER(0x4002600C)
enum { DMA_CLOCKS = 3 << 21, DMA_SEND = 1 << 10 | 1 << 6 | 1, DMA_TCIE = 1 << 4, DMA_INCREMENTS = 3 << 9 };
enum { I2C1_TX_REQUEST = 1 << 25, SPI1_TX_REQUEST = 3 << 25, I2C1_TX_COMPLETE = 1 << 21 };
#else
#define I2C1_TX_DMA ((dma_stream *)0x4002006C)
#define SPI1_TX_DMA ((dma_stream *)0x40020030)
#define DMA1_CLEAR_FLAGS REGISTER(0x40020004)
enum { DMA_CLOCKS = 1 << 0, DMA_SEND = 1 << 7 | 1 << 4 | 1, DMA_TCIE = 1 << 1, DMA_INCREMENTS = 3 << 6 };
enum { I2C1_TX_REQUEST = 0, SPI1_TX_REQUEST = 0, I2C1_TX_COMPLETE = 1 << 21 };
#endif

void systick_handler(void);
void tim2_handler(void);
void i2c1_event_handler(void);
void i2c1_tx_dma_handler(void);
int main(void);
