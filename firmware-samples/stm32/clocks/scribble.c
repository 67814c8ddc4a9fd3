// Reads and writes the peripherals at random, as firmware with a stray pointer might. The emulator must survive it.
#include "chip.h"

enum { ACCESSES = 20000, REGISTERS_EACH = 24, SPARE_RAM = 0x20002000 };

static const uint32_t peripherals[] = {
    0xE000E010, 0xE0001000, 0x40000000, 0x40005400, 0x40013000, 0x40004400, // SysTick, DWT, TIM2, I2C1, SPI1, USART2
#if IS_F4
    0x40023800, 0x40010000, 0x40020000, // RCC, TIM1, GPIOA
#else
    0x40021000, 0x40012C00, 0x40010800, 0x40002800, // RCC, TIM1, GPIOA, RTC
#endif
};

uint32_t accesses_done;

static uint32_t next_random(void)
{
    static uint32_t state;
    state = state * 1664525 + 1013904223;
    return state ^ state >> 15;
}

static uint32_t any_register(void)
{
    uint32_t which = next_random() % (sizeof peripherals / sizeof *peripherals);
    return peripherals[which] + 4 * (next_random() % (which == 0 ? 4 : REGISTERS_EACH));
}

// Small values matter most: they are the short periods and the enable bits.
static uint32_t any_value(void)
{
    return next_random() >> next_random() % 32;
}

// Without increments, so that the DMA leaves this program alone.
static void scribble_on_dma(dma_stream *stream)
{
    stream->control = 0;
    stream->peripheral = (void *)any_register();
    stream->memory = (void *)SPARE_RAM;
    stream->count = any_value() % 64;
    stream->control = next_random() & ~DMA_INCREMENTS;
}

int main(void)
{
    __asm volatile("cpsid i");
    for (; accesses_done < ACCESSES; accesses_done++) {
        uint32_t address = any_register();
        RCC_AHBENR = RCC_APB1ENR = RCC_APB2ENR = ~0u;
        switch (next_random() % 8) {
        case 0:
            scribble_on_dma(next_random() & 1 ? I2C1_TX_DMA : SPI1_TX_DMA);
            break;
        case 1:
            *(volatile uint8_t *)(address + next_random() % 4) = any_value();
            break;
        case 2:
        case 3:
            (void)REGISTER(address);
            break;
        default:
            REGISTER(address) = any_value();
        }
    }
    return 0;
}
