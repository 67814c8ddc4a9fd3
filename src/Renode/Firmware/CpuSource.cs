using System;
using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.CPU;
using RenodeLcd.Circuit;
using RenodeLcd.Lcd;
using RenodeLcd.Lcd.Checking;
using RenodeLcd.Lcd.Sources;
using RenodeLcd.Wiring;
using Stm32 = Antmicro.Renode.Peripherals.Stm32;

namespace RenodeLcd.Firmware
{
    /// <summary>Answers the checker's questions from the CPU that is running.</summary>
    internal sealed class CpuSource : FirmwareSource
    {
        // Where nobody has set the CPU's speed, the real one may run at 8 MHz and take two cycles an instruction.
        private const double UnknownClockStretch = StockClocks.DefaultMips / 4.0;

        // Where it is set, it is an average: stores to a port take twice as long, and a tight loop in flash 40% longer.
        private const double ShortStretch = 2;
        private const double LongStretch = 1.4;

        // For instruction sets whose blocks are not decoded here.
        private const int AssumedBlockLength = 64;

        private readonly IMachine machine;
        private readonly VirtualClock clock;
        private readonly ThumbCode thumb;
        private readonly LoadedFiles files;

        public CpuSource(IMachine machine, VirtualClock clock)
        {
            this.machine = machine;
            this.clock = clock;
            thumb = new ThumbCode(machine.SystemBus);
            files = new LoadedFiles(machine);
        }

        public bool HasDirections { get; set; } = true;

        public override bool KnowsDirections => HasDirections;

        public override double? HighVolts =>
            Array.Exists(clock.Cpus, each => each is Stm32.Cpu) ? Stm32.Cpu.SupplyVolts : null;

        public override double? ClockHertz => (Array.Find(clock.Cpus, cpu => cpu is ATmega) as ATmega)?.Core.CpuHertz;

        public override (string Problem, string Cure)? ClockDoubt =>
            (clock.RunningCpu ?? clock.Cpus.FirstOrDefault()) is TranslationCPU cpu and not Stm32.Cpu
                ? StockClocks.Doubt(machine, cpu)
                : null;

        public override Accuracy Accuracy
        {
            get
            {
                // A byte that ends with a quantum arrives on another thread, but the CPU's delays led up to it.
                var sender = clock.RunningCpu
                    ?? (IsBehindBus ? Array.Find(clock.Cpus, each => each is Stm32.Cpu) : null);
                if (sender is not TranslationCPU cpu)
                {
                    return Accuracy.Exact;
                }
                var isSpeedKnown = cpu is Stm32.Cpu || cpu.PerformanceInMips != StockClocks.DefaultMips;
                var longStretch = isSpeedKnown ? LongStretch : UnknownClockStretch;
                // Translation blocks do not blur the edges that a bus times.
                return IsBehindBus
                    ? new Accuracy(0, false, 1, longStretch)
                    : new Accuracy(SlackOf(cpu), false, isSpeedKnown ? ShortStretch : UnknownClockStretch, longStretch);
            }
        }

        protected override Sender RunningSender => clock.RunningCpu switch
        {
            ATmega avr => avr.Core.Sender,
            Stm32.Cpu { IsAccessing: false } or null => Sender.Hardware,
            CortexM cortex => ExceptionHook.SenderOn(cortex),
            _ => default,
        };

        public override void ForgetSymbols()
        {
            base.ForgetSymbols();
            thumb.Forget();
        }

        protected override int GetCallStack(Span<uint> addresses)
        {
            switch (clock.RunningCpu)
            {
                case ICycleExactCpu exact:
                    return exact.GetCallStack(addresses);
                case CortexM cortex:
                    return new ThumbUnwinder(thumb, cortex).Unwind(addresses);
                case { } other:
                    addresses[0] = (uint)other.PC.RawValue;
                    return 1;
                default:
                    return 0;
            }
        }

        protected override string? NameInterrupt(int number) =>
            (clock.RunningCpu as ATmega)?.Core.Chip.Vectors.ElementAtOrDefault(number);

        protected override uint? CalleeOf(uint callSite) => (clock.RunningCpu as ICycleExactCpu)?.CalleeOf(callSite);

        // Renode stretches an assembler's label, such as those of avr-libc's start-up code, up to the next symbol.
        protected override string? FindSymbol(uint address) =>
            machine.SystemBus.TryFindSymbolAt(address, out _, out var symbol, functionOnly: true)
            && !symbol.Name.StartsWith('.') ? symbol.Name : null;

        protected override IReadOnlyList<SourceFrame> FindSource(uint address) => files.FramesAt(address);

        // An edge is stamped with the start of its translation block.
        private long SlackOf(TranslationCPU cpu)
        {
            var instructions = cpu is CortexM ? thumb.InstructionsIntoBlock((uint)cpu.PC.RawValue) : AssumedBlockLength;
            return Math.Min(instructions, cpu.MaximumBlockSize - 1) * Duration.Microsecond / cpu.PerformanceInMips;
        }
    }
}
