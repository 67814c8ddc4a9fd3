using System;
using Antmicro.Migrant;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Logging;
using RenodeLcd;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// The IWDG (RM0008, chapter 19). It has the parameters of Renode's own, which cannot tell the RCC of its reset.
    /// New settings hold at once. Not emulated: starting by an option byte, and stopping under a debugger.
    /// </summary>
    public sealed class IndependentWatchdog : ClockedPeripheral
    {
        private const int Key = 0x00, Prescaler = 0x04, Reload = 0x08, Window = 0x10;
        private const uint UnlockKey = 0x5555, RefreshKey = 0xAAAA, StartKey = 0xCCCC;
        private const uint HighestCount = 0xFFF, PrescalerMask = 7, HighestPrescaler = 6;
        private const long FastestHertz = 1_000_000;

        private readonly long frequency;
        private readonly bool windowOption;
        private readonly uint defaultPrescaler;

        [Transient] private bool isRunning;
        [Transient] private bool isUnlocked;
        [Transient] private long count;
        [Transient] private long countTime;

        /// <param name="frequency">That of the LSI, in hertz.</param>
        /// <param name="windowOption">Whether it has WINR, as in the newer families.</param>
        public IndependentWatchdog(Rcc rcc, long frequency, bool windowOption = false, uint defaultPrescaler = 0)
            : base(CheckFrequency(rcc, frequency), UsualSize)
        {
            this.frequency = frequency;
            this.windowOption = windowOption;
            this.defaultPrescaler = defaultPrescaler;
            Reset();
        }

        private long StepNanoseconds =>
            (4L << (int)Math.Min(Register(Prescaler), HighestPrescaler)) * Duration.Second / frequency;

        private long Expiry => isRunning ? countTime + (count + 1) * StepNanoseconds : ClockBranch.Never;

        public override void Reset()
        {
            base.Reset();
            isRunning = isUnlocked = false;
            count = Register(Reload) = HighestCount;
            Register(Prescaler) = defaultPrescaler & PrescalerMask;
            Register(Window) = windowOption ? HighestCount : 0;
        }

        private protected override void Write(int offset, uint value)
        {
            CatchUp(Cpu.Now);
            switch (offset)
            {
                case Key:
                    WriteKey((ushort)value);
                    break;
                case Prescaler when isUnlocked:
                    Register(Prescaler) = value & PrescalerMask;
                    break;
                case Reload when isUnlocked:
                    Register(Reload) = value & HighestCount;
                    break;
                case Window when isUnlocked && windowOption:
                    Register(Window) = value & HighestCount;
                    count = Register(Reload);
                    break;
            }

            // Firmware may refresh in its tightest loop, so the alarm is only moved later once it rings.
            AlarmTime = Math.Min(AlarmTime, Expiry);
        }

        private protected override void OnAlarm(long time)
        {
            if (time < Expiry)
            {
                AlarmTime = Expiry;
                return;
            }
            ResetChip("did not refresh the IWDG in time");
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("isRunning", ref isRunning);
            archive.Value("isUnlocked", ref isUnlocked);
            archive.Value("count", ref count);
            archive.Value("countTime", ref countTime);
        }

        private static Rcc CheckFrequency(Rcc rcc, long frequency) => frequency is > 0 and <= FastestHertz
            ? rcc
            : throw new ConstructionException($"frequency is {frequency}. Give the LSI's in hertz, such as 32000.");

        private void CatchUp(long now)
        {
            var steps = isRunning ? Math.Max(now - countTime, 0) / StepNanoseconds : 0;
            count -= steps;
            countTime = isRunning ? countTime + steps * StepNanoseconds : now;
        }

        private void WriteKey(uint key)
        {
            isUnlocked = key == UnlockKey;
            isRunning |= key == StartKey;
            if (key == RefreshKey && isRunning && windowOption && count > Register(Window))
            {
                ResetChip("refreshed the IWDG before its window");
            }
            else if (key == RefreshKey)
            {
                count = Register(Reload);
            }
        }

        private void ResetChip(string mistake)
        {
            isRunning = false;
            this.Log(LogLevel.Warning, "Watchdog reset triggered! The firmware {0}.", mistake);
            Rcc.RequestReset(ResetCause.IndependentWatchdog);
        }
    }
}
