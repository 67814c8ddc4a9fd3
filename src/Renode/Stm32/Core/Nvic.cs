using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.IRQControllers;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// Renode's NVIC, which here tells the RCC of a software reset, and drops without a warning the priority bits that
    /// the chip lacks, and the upkeep of a Cortex-M7's caches, which are not modelled.
    /// </summary>
    [AllowedTranslations(AllowedTranslation.ByteToDoubleWord | AllowedTranslation.WordToDoubleWord)]
    public sealed class Nvic : NVIC, IDoubleWordPeripheral
    {
        private const long FirstPriority = 0x400, EndOfPriorities = 0x5F0, ResetControl = 0xD0C;
        private const long CacheSelection = 0xD84, FirstCacheOperation = 0xF50, LastCacheOperation = 0xF78;
        private const uint Key = 0x05FA, ResetRequestBit = 1 << 2, EachByte = 0x0101_0101;

        private readonly IMachine owner;
        private readonly byte priorityBits;

        public Nvic(IMachine machine, ulong systickFrequency = 50 * 0x800000, byte priorityMask = 0xFF,
            bool haltSystickOnDeepSleep = true) : base(machine, systickFrequency, priorityMask, haltSystickOnDeepSleep)
        {
            owner = machine;
            priorityBits = priorityMask;
        }

        void IDoubleWordPeripheral.WriteDoubleWord(long offset, uint value)
        {
            var asksForReset = offset == ResetControl && value >> 16 == Key && (value & ResetRequestBit) != 0;

            // The RCC is built from the CPU, and that from this, so it cannot be a parameter.
            if (asksForReset && !PauseInsteadOfReset && owner.GetPeripheralsOfType<Rcc>().FirstOrDefault() is { } rcc)
            {
                rcc.RequestReset(ResetCause.Software);
                return;
            }
            if (offset is CacheSelection or >= FirstCacheOperation and <= LastCacheOperation)
            {
                return;
            }
            var isPriority = offset is >= FirstPriority and < EndOfPriorities;
            WriteDoubleWord(offset, isPriority ? value & priorityBits * EachByte : value);
        }
    }
}
