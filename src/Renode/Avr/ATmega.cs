using System;
using System.Linq;
using System.Text;
using Antmicro.Migrant;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Logging;
using ELFSharp.ELF;
using RenodeLcd;
using RenodeLcd.Avr;
using RenodeLcd.Circuit;
using RenodeLcd.State;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.CPU
{
    /// <summary>
    /// An AVR microcontroller. It holds the whole chip; its memories, ports and buses are separate peripherals only so
    /// that other things can attach to them.
    /// </summary>
    public sealed partial class ATmega : BaseCPU, ICpuSupportingGdb, ICycleExactCpu, IWiredCpu
    {
        private const long HertzPerMips = 1_000_000;

        private byte[]? savedState;

        [Transient]
        private SharedChip? shared;

        public ATmega(IMachine machine, string cpuType, long frequency)
            : base(0, cpuType, machine, Endianess.LittleEndian)
        {
            if (Chip.Find(cpuType) is null)
            {
                var valid = string.Join(", ", Chip.All.Select(chip => chip.Family)
                    .Union(Chip.All.Select(chip => chip.Name.ToLowerInvariant())));
                throw new ConstructionException(
                    $"There is no AVR called '{cpuType}'. Set cpuType to one of: {valid}.");
            }
            if (frequency < Microcontroller.SlowestClockHertz || frequency > Microcontroller.FastestClockHertz)
            {
                throw new ConstructionException(
                    $"A frequency of {frequency} is out of range. Give the clock in hertz, from "
                    + $"{Microcontroller.SlowestClockHertz} to {Microcontroller.FastestClockHertz}.");
            }
            Frequency = frequency;
            PerformanceInMips = (uint)((frequency + HertzPerMips - 1) / HertzPerMips);
        }

        public long Frequency { get; }

        /// <summary>Such as "low=0x62,high=0xD9". A byte that is set here wins over the one in an ELF.</summary>
        public string Fuses
        {
            get => Core.Fuses.ToString();
            set
            {
                try
                {
                    Shared.Use(core => core.Fuses.Fix(value));
                }
                catch (InputException mistake)
                {
                    throw new RecoverableException(mistake.Message);
                }
            }
        }

        public override string Architecture => "avr";

        public override ulong ExecutedInstructions => (ulong)Core.Cpu.ExecutedInstructions;

        Timeline IWiredCpu.Timeline => Core.Timeline;

        double IWiredCpu.Supply => Core.Adc.ReferenceVolts;

        // Built on first use, since after a snapshot is loaded any peripheral may be the first to ask.
        internal SharedChip Shared => shared ??= Build();

        internal Microcontroller Core => Shared.Core;

        public override void InitFromElf(IELF elf)
        {
            if (elf.Machine != ELFSharp.ELF.Machine.AVR)
            {
                throw new RecoverableException(
                    $"This ELF is for {elf.Machine}, and the CPU is an {Core.Chip.Name}. Load one built with avr-gcc.");
            }
            if (elf.TryGetSection(".note.gnu.avr.deviceinfo", out var note) && !NamesThisChip(note.GetContents()))
            {
                this.Log(LogLevel.Warning, "This ELF was built for another AVR. Build it with -mmcu={0}.", Model);
            }
            base.InitFromElf(elf);
            if (Core.Fuses.ResetAddress != 0)
            {
                PC = (uint)Core.Fuses.ResetAddress;
            }
        }

        public override void Reset()
        {
            base.Reset();
            Shared.Use(core => core.Reset());
        }

        void IWiredCpu.UseCircuit(Action action) => Shared.Use(_ => action());

        int ICycleExactCpu.GetCallStack(Span<uint> addresses) => Core.GetCallStack(addresses);

        uint? ICycleExactCpu.CalleeOf(uint callSite) => Core.Cpu.CalleeOf(callSite);

        // As Renode's own CPUs do. Its master would start a halted CPU again as it disposes of the time source.
        protected override void DisposeInner(bool silent = false)
        {
            base.DisposeInner(silent);
            TimeHandle?.Dispose();
        }

        private bool NamesThisChip(byte[] note) =>
            Encoding.ASCII.GetString(note).Split('\0').Any(name => Chip.Find(name)?.IsVariantOf(Core.Chip) == true);

        private SharedChip Build()
        {
            var core = new Microcontroller(Chip.Find(Model)!, Frequency);
            if (savedState != null)
            {
                StateArchive.Restore(core, savedState);
            }
            core.Warning += (message, address) =>
                this.Log(LogLevel.Warning, "At 0x{0:X4} in {1}: {2}", address, SymbolAt(address) ?? "?", message);
            ConnectHooks(core);
            return new SharedChip(core);
        }

        private string? SymbolAt(uint address) =>
            Bus.TryFindSymbolAt(address, out _, out var symbol, this) ? symbol.Name : null;

        [PreSerialization]
        internal void SaveState() => Shared.Use(core => savedState = StateArchive.Save(core));
    }
}
