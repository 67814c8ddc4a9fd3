using System;
using System.Collections.Generic;
using System.Diagnostics.CodeAnalysis;
using System.Linq;
using System.Text.Json.Nodes;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Peripherals.CPU;
using Antmicro.Renode.Peripherals.Video;
using Antmicro.Renode.PlatformDescription.UserInterface;
using Antmicro.Renode.Time;
using Antmicro.Renode.UserInterface;
using RenodeLcd.Wiring;
using Stm32 = Antmicro.Renode.Peripherals.Stm32;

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
            EmulationManager.Instance.Clear();
            emulation = EmulationManager.Instance.CurrentEmulation;
            Warnings = new BoardWarnings();
            // They stay on the monitor's path until the next Clear.
            foreach (var folder in settings["folders"]?.AsArray() ?? new JsonArray())
            {
                _ = monitor.PushDirectory((string)folder!);
            }
            Execute("mach create");
            Machine = emulation.Machines.Single();
            LoadPlatform((string)settings["platform"]!);
            Cpus = Machine.SystemBus.GetCPUs().OfType<BaseCPU>().ToArray();
            if (Cpus.Length == 0)
            {
                throw new InputException(
                    "The platform has no CPU. Begin it with a 'using' line for your chip's file in platforms/cpus.");
            }
            Warnings.LeaveOut(Cpus.Select(Machine.GetLocalName));
            Warnings.LeaveOut(Displays.Select(Machine.GetLocalName));
            SetPace(settings);
            if (settings["segments"] != null)
            {
                new CommandFirmware(Machine, Cpus, settings).Load();
            }
            var stm32 = Cpus.Length == 1 ? Cpus[0] as Stm32.Cpu : null;
            stm32?.BreakQuanta();
            if ((bool?)settings["skipsWaiting"] == true)
            {
                stm32?.SkipWaiting();
            }
        }

        public IMachine Machine { get; }

        public BaseCPU[] Cpus { get; }

        public BoardWarnings Warnings { get; }

        public long Now => (long)emulation.MasterTimeSource.ElapsedVirtualTime.TotalNanoseconds;

        private CharacterDisplay[] Displays => Machine.GetPeripheralsOfType<CharacterDisplay>().Distinct().ToArray();

        public CharacterDisplay FindDisplay() => Displays.Length switch
        {
            1 => Displays[0],
            0 => throw new InputException(
                "The platform has no display. Add 'lcd: Video.CharacterLcd @ sysbus' and its wires, or a backpack such "
                + "as 'lcd: I2C.Pcf8574Lcd @ i2c1 0x27'."),
            _ => throw new InputException(
                $"The platform has several displays: {string.Join(", ", Displays.Select(Machine.GetLocalName))}. "
                + "The command follows one. Give a file with only that one, or test them together in Robot."),
        };

        /// <summary>What the command needs to know of a platform that it did not write.</summary>
        public object DescribeDisplay()
        {
            var lcd = FindDisplay();
            var display = lcd.Host.Display;
            return lcd.WiringFault is { } fault ? throw new InputException(fault) : new
            {
                name = Machine.GetLocalName(lcd),
                options = display.Spec.Options.Serialize(),
                wired = (uint)display.Wires.Wired,
            };
        }

        public void RunUntil(long time) => emulation.RunFor(TimeInterval.FromNanoseconds((ulong)(time - Now)));

        public void Execute(string command)
        {
            var output = new CommandInteractionEater();
            if (!monitor.Parse(command, output) || output.HasError)
            {
                throw new InputException($"Renode refused '{command}'. {OnOneLine(output.GetError())}");
            }
        }

        // Renode repeats the command, and underlines the mistake on a line of its own.
        private static string OnOneLine(string error) => string.Join(' ', error
            .Split('\n', StringSplitOptions.TrimEntries)
            .Where(line => line.Trim('^') != "" && !line.StartsWith("There was an error", StringComparison.Ordinal)));

        // Not through the monitor, which would first reflect on all that a machine can do.
        private void LoadPlatform(string description)
        {
            try
            {
                ((Machine)Machine).LoadPlatformDescriptionFromString(description);
            }
            catch (RecoverableException mistake)
            {
                var causes = Causes(mistake).Select(cause => OnOneLine(cause.Message)).Distinct();
                throw new InputException($"Renode refused the platform. {string.Join(' ', causes)}", mistake);
            }

            static IEnumerable<Exception> Causes(Exception? each) =>
                each == null ? Enumerable.Empty<Exception>() : Causes(each.InnerException).Prepend(each);
        }

        // Our CPUs keep their own time and that of their circuit, so one alone needs no synchronisation. What a user's
        // platform adds to them may wait for the end of a quantum.
        private void SetPace(JsonNode settings)
        {
            emulation.SetGlobalAdvanceImmediately(true);
            if (settings["folders"] == null)
            {
                // A quantum's end cuts a translation block, so it must not move when several slices run at once.
                emulation.SetGlobalQuantum(TimeInterval.FromNanoseconds((ulong)settings["slice"]!));
            }
            else if (Cpus.All(cpu => cpu is IWiredCpu))
            {
                emulation.SetGlobalQuantum(TimeInterval.FromMilliseconds(1));
            }
        }
    }
}
