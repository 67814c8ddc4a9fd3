using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.Timers;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// Renode's RTC, which has no shadow registers. ST's drivers ask for them for a moment while they set it up, and
    /// here that draws no warning.
    /// </summary>
    public class CalendarRtc : STM32F4_RTC, IDoubleWordPeripheral
    {
        private protected const long F4Control = 0x08;
        private const uint BypassShadows = 1 << 5;

        public CalendarRtc(IMachine machine) : base(machine)
        {
        }

        void IDoubleWordPeripheral.WriteDoubleWord(long offset, uint value) => WriteQuietly(offset, value);

        private protected void WriteQuietly(long offset, uint value) =>
            WriteDoubleWord(offset, offset == F4Control ? value | BypassShadows : value);
    }
}
