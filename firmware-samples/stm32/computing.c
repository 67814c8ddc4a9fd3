// Arithmetic in long translation blocks and nothing else: the worst case for the cost of exact timing.
#include "board.h"

static volatile uint32_t result;

int main(void)
{
    for (uint32_t state = 1;;) {
#pragma GCC unroll 8
        for (int round = 0; round < 8; round++) {
            state ^= state << 13;
            state ^= state >> 17;
            state ^= state << 5;
        }
        result = state;
    }
}
