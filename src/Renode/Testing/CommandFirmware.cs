using System;
using System.Linq;
using System.Text.Json.Nodes;
using Antmicro.Renode.Core;
using Antmicro.Renode.Core.Extensions;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.CPU;
using Antmicro.Renode.Utilities;
using RenodeLcd.Wiring;

namespace RenodeLcd.Testing
{
    /// <summary>The firmware that the renode-lcd command asks for, on any CPU.</summary>
    internal sealed class CommandFirmware
    {
        private readonly IMachine machine;
        private readonly BaseCPU[] cpus;
        private readonly string? elf;
        private readonly (ulong Address, byte[] Bytes)[] segments;

        public CommandFirmware(IMachine machine, BaseCPU[] cpus, JsonNode settings)
        {
            (this.machine, this.cpus, elf) = (machine, cpus, (string?)settings["elf"]);
            segments = settings["segments"]!.AsArray()
                .Select(each => ((ulong)each!["address"]!, Convert.FromBase64String((string)each["bytes"]!))).ToArray();
            if (settings["needs"] is { } needs)
            {
                CheckFit((string?)needs["architecture"], (ulong?)needs["address"]);
            }
        }

        private IBusController Bus => machine.SystemBus;

        private bool StartsByItself => cpus[0] is IWiredCpu;

        public void Load()
        {
            Write();
            machine.MachineReset += _ =>
            {
                // Renode's own CPUs forget where to start. Ours keep their memories, and lose only the symbols.
                if (!StartsByItself)
                {
                    Write();
                }
                else if (elf != null)
                {
                    Bus.LoadSymbolsFrom(new ReadFilePath(elf));
                }
            };
        }

        private void Write()
        {
            if (elf != null)
            {
                Bus.LoadELF(new ReadFilePath(elf));
            }
            Array.ForEach(segments, segment => Bus.WriteBytes(segment.Bytes, segment.Address));
            if (elf != null || StartsByItself)
            {
                return;
            }
            var start = segments.Min(segment => segment.Address);
            if (cpus[0] is CortexM cortex)
            {
                cortex.VectorTableOffset = (uint)start;
            }
            else
            {
                cpus[0].PC = start;
            }
        }

        // Renode would load it anyway, warn of each byte, and run.
        private void CheckFit(string? architecture, ulong? address)
        {
            if (architecture != null
                && !cpus.Any(cpu => cpu.Architecture.StartsWith(architecture, StringComparison.OrdinalIgnoreCase)))
            {
                throw new InputException(
                    $"The firmware is for another CPU ({architecture}) than the platform's ({cpus[0].Architecture}). "
                    + "Give the firmware that was built for this platform.");
            }
            if (address is { } code && cpus.All(cpu => Bus.WhatIsAt(code, cpu) == null))
            {
                throw new InputException(
                    $"The firmware belongs at 0x{code:X8}, where the platform has no memory. Give the firmware that "
                    + "was linked for this platform, or add the memory.");
            }
        }
    }
}
