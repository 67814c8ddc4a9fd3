# The families beyond the F1 and F4, and the core of each.

FAMILIES = f0 f3 f7 g0 l0 l4
CPU_f0 = cortex-m0
CPU_f3 = cortex-m4
CPU_f7 = cortex-m7
CPU_g0 = cortex-m0plus
CPU_l0 = cortex-m0plus
CPU_l4 = cortex-m4
