using System;
using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.CPU;
using Antmicro.Renode.Peripherals.IRQControllers;

namespace RenodeLcd.Firmware
{
    /// <summary>Renode's own platforms run at fixed rates. This tells whether they were set for a chip.</summary>
    internal static class StockClocks
    {
        public const uint DefaultMips = 100;

        private const double CyclesPerInstruction = 1.6;

        // SysTick counts the core's cycles, so a rate outside these was not set together with the CPU's.
        private const double FewestCycles = 1.2, MostCycles = 4;

        public static (string Problem, string Cure)? Doubt(IMachine machine, TranslationCPU cpu)
        {
            var mips = cpu.PerformanceInMips;
            var nvics = machine.GetPeripheralsOfType<NVIC>().Distinct().ToList();
            var nvic = cpu is CortexM ? nvics.Find(each => each.IRQ.Endpoints.Any(end => end.Receiver == cpu)) : null;
            var tickMegahertz = nvic?.Frequency / 1e6;
            if (mips != DefaultMips && tickMegahertz / mips is null or (>= FewestCycles and <= MostCycles))
            {
                return null;
            }

            var entries = new List<string>();
            void Set(string name, string attribute) => entries.Add($"'{name}: {{ {attribute} }}'");

            // Some platforms set the speed in an init section, which wins over a property.
            Set(machine.GetLocalName(cpu), $"init add: {{ PerformanceInMips {Math.Round(8 / CyclesPerInstruction)} }}");
            if (nvic != null)
            {
                Set(machine.GetLocalName(nvic), "systickFrequency: 8000000");
            }
            var clint = machine.GetPeripheralsOfType<CoreLevelInterruptor>().FirstOrDefault();
            var timer = clint == null
                ? "Give any other timer that the firmware waits by its real frequency too."
                : $"Give mtime its real rate too, as in '{machine.GetLocalName(clint)}: {{ frequency: 32768 }}'.";
            var tick = nvic == null ? "" : FormattableString.Invariant($" and SysTick at {tickMegahertz:0.#} MHz");
            return (
                $"This platform's clocks are not modelled: the CPU runs at {mips} MIPS{tick}, whatever the firmware "
                + "sets, so its waits may be shorter than on the chip.",
                $"Set the rates in your .repl file. For a core clock of 8 MHz, add {string.Join(" and ", entries)}, "
                + $"and scale them for another. {timer}");
        }
    }
}
