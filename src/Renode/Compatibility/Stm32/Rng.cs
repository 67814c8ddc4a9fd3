using Antmicro.Renode.Peripherals.Miscellaneous;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>Renode's random number generator, under one name for the platform files.</summary>
#if RNG_HAS_SERIES
    public sealed class Rng : STM32_RNG
    {
        public Rng() : base(STM32Series.F4)
        {
        }
    }
#else
    public sealed class Rng : STM32F4_RNG
    {
    }
#endif
}
