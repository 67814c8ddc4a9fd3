using System;
using System.Diagnostics.CodeAnalysis;
using System.Linq;
using System.Text.Json.Nodes;
using Antmicro.Renode.Core;
using Antmicro.Renode.Core.Extensions;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.CPU;
using Antmicro.Renode.Time;
using Antmicro.Renode.UserInterface;
using Antmicro.Renode.Utilities;

namespace RenodeLcd.Testing
{
    /// <summary>
    /// The machine that the renode-lcd command asks for, with its firmware. It replaces any before it.
    /// </summary>
    [SuppressMessage("Design", "CA1001", Justification = "Renode's logger owns its backends.")]
    internal sealed class CommandMachine
    {
        private readonly Monitor monitor;
        private readonly Emulation emulation;

        public CommandMachine(Monitor monitor, JsonNode settings)
        {
            this.monitor = monitor;
            Execute("Clear");
            emulation = EmulationManager.Instance.CurrentEmulation;
            Warnings = new BoardWarnings();
            Execute("mach create");
            Execute($"machine LoadPlatformDescriptionFromString \"\"\"{(string?)settings["platform"]}\"\"\"");
            Machine = emulation.Machines.Single();
            // The command sets the pace, and with one CPU no result depends on the quantum. An AVR keeps its own time
            // and that of its circuit, so it needs no synchronisation until the run that was asked for ends.
            var quantum = Machine.SystemBus.GetCPUs().Any(cpu => cpu is ATmega) ? "1" : "0.001";
            Execute($"emulation SetGlobalQuantum \"{quantum}\"");
            Execute("emulation SetGlobalAdvanceImmediately true");
            LoadFirmware(settings);
        }

        public IMachine Machine { get; }

        public BoardWarnings Warnings { get; }

        public long Now => (long)emulation.MasterTimeSource.ElapsedVirtualTime.TotalNanoseconds;

        public void RunUntil(long time) => emulation.RunFor(TimeInterval.FromNanoseconds((ulong)(time - Now)));

        public void Execute(string command)
        {
            var output = new CommandInteractionEater();
            if (!monitor.Parse(command, output) || output.HasError)
            {
                throw new InputException(
                    $"Renode refused '{command.Split('"')[0].Trim()}'. {output.GetError().Trim()}");
            }
        }

        private void LoadFirmware(JsonNode settings)
        {
            if ((string?)settings["elf"] is { } elf)
            {
                Machine.SystemBus.LoadELF(new ReadFilePath(elf));
                // A reset keeps the memories, but makes Renode forget the symbols.
                Machine.MachineReset += _ => Machine.SystemBus.LoadSymbolsFrom(new ReadFilePath(elf));
            }
            foreach (var segment in settings["segments"]!.AsArray())
            {
                Machine.SystemBus.WriteBytes(
                    Convert.FromBase64String((string)segment!["bytes"]!), (ulong)segment["address"]!);
            }
        }
    }
}
