// Waits a millisecond in each of the ways that display drivers do, and records how long each wait took.
#include "chip.h"

#define CYCLES_PER_MS (CORE_MHZ * 1000)

// A test hooks look_at_stopwatch, and puts the emulator's own time here.
volatile uint32_t stopwatch_ns;
uint32_t systick_interrupt_ns, systick_flag_ns, systick_value_ns, systick_zero_ns;
uint32_t timer_count_ns, timer_equality_ns, timer_flag_ns, timer_interrupt_ns;
uint32_t dwt_ns, short_dwt_waits_ns, bare_loop_ns;

static volatile uint32_t interrupts;

__attribute__((noipa)) void look_at_stopwatch(void) {}

void systick_handler(void)
{
    interrupts++;
}

void tim2_handler(void)
{
    TIM2_SR = ~TIM_UPDATE;
    interrupts++;
}

static void start_systick(uint32_t ticks, uint32_t options)
{
    SYST_RVR = ticks - 1;
    SYST_CVR = 0;
    SYST_CSR = options | SYST_ENABLE;
}

static void start_timer(uint32_t microseconds)
{
    TIM2_ARR = microseconds - 1;
    TIM2_EGR = TIM_UPDATE;
    TIM2_SR = 0;
    TIM2_CR1 = TIM_CEN;
}

static void systick_interrupt(void)
{
    start_systick(CYCLES_PER_MS / 10, SYST_CORE_CLOCK | SYST_TICKINT);
    while (interrupts < 10) {}
}

static void systick_flag(void)
{
    start_systick(CYCLES_PER_MS / 8, 0);
    while (!(SYST_CSR & SYST_COUNTFLAG)) {}
}

static void systick_value(void)
{
    start_systick(1 << 24, SYST_CORE_CLOCK);
    uint32_t start = SYST_CVR;
    while (start - SYST_CVR < CYCLES_PER_MS) {}
}

// Works on the chip only because a tick of the slower source outlasts the loop.
static void systick_zero(void)
{
    start_systick(CYCLES_PER_MS / 8, 0);
    while (SYST_CVR == 0) {}
    while (SYST_CVR != 0) {}
}

static void timer_count(void)
{
    start_timer(1 << 16);
    while (TIM2_CNT < 1000) {}
}

static void timer_equality(void)
{
    start_timer(1 << 16);
    while (TIM2_CNT != 1000) {}
}

static void timer_flag(void)
{
    start_timer(1000);
    while (!(TIM2_SR & TIM_UPDATE)) {}
}

static void timer_interrupt(void)
{
    start_timer(100);
    TIM2_DIER = TIM_UPDATE;
    while (interrupts < 10) {
        __asm volatile("wfi");
    }
}

__attribute__((noipa)) static void wait_cycles(uint32_t cycles)
{
    uint32_t start = DWT_CYCCNT;
    while (DWT_CYCCNT - start < cycles) {}
}

static void dwt(void)
{
    wait_cycles(CYCLES_PER_MS);
}

// Ten milliseconds, in waits that must not be taken for one long one.
static void short_dwt_waits(void)
{
    for (int i = 0; i < 100; i++) {
        wait_cycles(CYCLES_PER_MS / 10);
    }
}

static void bare_loop(void)
{
    uint32_t turns = CYCLES_PER_MS / CYCLES_PER_TURN;
    __asm volatile(".syntax unified \n 1: subs %0, #1 \n bne 1b" : "+l"(turns) : : "cc");
}

static uint32_t measure(void (*wait)(void))
{
    interrupts = 0;
    look_at_stopwatch();
    uint32_t start = stopwatch_ns;
    wait();
    look_at_stopwatch();
    SYST_CSR = 0;
    TIM2_CR1 = 0;
    TIM2_DIER = 0;
    return stopwatch_ns - start;
}

int main(void)
{
    RCC_APB1ENR |= TIM2_CLOCK;
    TIM2_PSC = APB1_TIMER_MHZ - 1;
    NVIC_ISER = 1 << TIM2_IRQ;
    if (HAS_DWT) {
        DEMCR |= DEMCR_TRCENA;
        DWT_CTRL |= DWT_CYCCNTENA;
        short_dwt_waits_ns = measure(short_dwt_waits);
    }
    systick_interrupt_ns = measure(systick_interrupt);
    systick_flag_ns = measure(systick_flag);
    systick_value_ns = measure(systick_value);
    systick_zero_ns = measure(systick_zero);
    timer_count_ns = measure(timer_count);
    timer_equality_ns = measure(timer_equality);
    timer_flag_ns = measure(timer_flag);
    timer_interrupt_ns = measure(timer_interrupt);
    if (HAS_DWT) {
        dwt_ns = measure(dwt);
    }
    bare_loop_ns = measure(bare_loop);
    return 0;
}
