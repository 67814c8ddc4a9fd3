using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.CompilerServices;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals;
using Antmicro.Renode.Peripherals.CPU;
using Antmicro.Renode.Peripherals.Miscellaneous;
using RenodeLcd.Circuit;

namespace RenodeLcd.Wiring
{
    /// <summary>A machine of Renode as a board. A port's letter is the last of its name.</summary>
    internal sealed class MachineBoard : IBoard
    {
        private static readonly ConditionalWeakTable<IMachine, Breadboard> Breadboards = new();

        private readonly IMachine machine;

        private MachineBoard(IMachine machine) => this.machine = machine;

        public Timeline Timeline => CpuOf(machine).Timeline;

        public double Supply => CpuOf(machine).Supply;

        public Pinout Pinout
        {
            get
            {
                var names = Named<BoardPins>().FirstOrDefault().Peripheral;
                var pins = Named<IWiredPort>().SelectMany(port => Enumerable.Range(0, port.Peripheral.Wires.PinCount)
                    .Select(number => new PortPin(port.Name[^1], number)));
                return new Pinout(
                    "board", pins.ToList(), Pinout.ParseList(names?.Numbered), Pinout.ParseList(names?.Analog));
            }
        }

        public IReadOnlyList<(string Name, I2cBus Bus)> I2cBuses =>
            Named<IWiredI2cMaster>().Select(master => (master.Name, master.Peripheral.Devices)).ToList();

        public static Breadboard BreadboardOf(IMachine machine) =>
            Breadboards.GetValue(machine, key => new Breadboard(new MachineBoard(key)));

        public static IWiredCpu CpuOf(IMachine machine) =>
            machine.SystemBus.GetCPUs().OfType<IWiredCpu>().FirstOrDefault() ?? throw new InputException(
                "Parts need one of RenodeLcd's boards. Begin the platform with one from platforms/boards.");

        public WirePort Port(char letter) => letter == PortPin.AdcOnly && CpuOf(machine) is ATmega avr
            ? avr.Core.Adc.Wires
            : Named<IWiredPort>().First(port => port.Name[^1] == letter).Peripheral.Wires;

        private IEnumerable<(string Name, T Peripheral)> Named<T>() => machine.GetPeripheralsOfType<T>().Distinct()
            .Select(each => (Name: machine.TryGetLocalName((IPeripheral)each!, out var name) ? name : "", each))
            .Where(each => each.Name != "")
            .OrderBy(each => each.Name, StringComparer.Ordinal);
    }
}
