// Sends three lines on USART2 by DMA, each started when the last has gone and in the order of ST's HAL: the stream
// first, then TC is cleared, then DMAT is set. Then it echoes what it receives, with the case swapped.
#include "chip.h"

#define USART2_SR REGISTER(0x40004400)
#define USART2_DR REGISTER(0x40004404)
#define USART2_BRR REGISTER(0x40004408)
#define USART2_CR1 REGISTER(0x4000440C)
#define USART2_CR3 REGISTER(0x40004414)
#define USART2_TX_DMA ((dma_stream *)(IS_F4 ? 0x400260A0 : 0x40020080))
enum { USART2_CLOCK = 1 << 17, USART2_TX_REQUEST = IS_F4 ? 4 << 25 : 0, BAUD = 115200 };
enum { RXNE = 1 << 5, TC = 1 << 6, TXE = 1 << 7, RE = 1 << 2, TE = 1 << 3, UE = 1 << 13, DMAT = 1 << 7 };

static void send_by_dma(const char *line, uint32_t length)
{
    USART2_TX_DMA->control = 0;
    DMA1_CLEAR_FLAGS = ~0u;
    USART2_TX_DMA->count = length;
    USART2_TX_DMA->peripheral = &USART2_DR;
    USART2_TX_DMA->memory = line;
    USART2_TX_DMA->control = USART2_TX_REQUEST | DMA_SEND;
    USART2_SR = ~TC;
    USART2_CR3 = DMAT;
    while (!(USART2_SR & TC)) {}
    USART2_CR3 = 0;
}

int main(void)
{
    RCC_AHBENR |= DMA_CLOCKS;
    RCC_APB1ENR |= USART2_CLOCK;
    USART2_BRR = APB1_MHZ * 1000000 / BAUD;
    USART2_CR1 = UE | TE | RE;
    send_by_dma("one\n", 4);
    send_by_dma("two\n", 4);
    send_by_dma("three\n", 6);
    for (;;) {
        while ((USART2_SR & (RXNE | TXE)) != (RXNE | TXE)) {}
        uint32_t letter = USART2_DR;
        USART2_DR = letter >= 'A' ? letter ^ ('a' - 'A') : letter;
    }
}
