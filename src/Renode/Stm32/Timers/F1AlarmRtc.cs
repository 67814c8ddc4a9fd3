using Antmicro.Renode.Core;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// The F1's RTC with its line to the EXTI. A class of its own, because snapshots fix the fields of the base.
    /// </summary>
    public sealed class F1AlarmRtc : F1Rtc
    {
        public F1AlarmRtc(Rcc rcc) : base(rcc)
        {
        }

        /// <summary>Pulses at each alarm, whether or not the RTC's own interrupt is enabled.</summary>
        public GPIO AlarmIRQ { get; } = new();

        private protected override void OnAlarmMatch() => AlarmIRQ.Blink();
    }
}
