using System.Linq;
using Antmicro.Migrant;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Peripherals.CPU;
using RenodeLcd.Avr;
using RenodeLcd.Circuit;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.GPIOPort
{
    /// <summary>
    /// A port of an AVR. An ordinary connection out of it is high while the pin is driven high or pulled up; one into
    /// it holds the pin at its level for as long as the pin is an input.
    /// </summary>
    public sealed class AvrPort : BaseGPIOPort, IWiredPort
    {
        private readonly ATmega cpu;
        private readonly char letter;

        [Transient]
        private Port? port;

        [Transient]
        private int sentLevels;

        public AvrPort(IMachine machine, ATmega cpu, string letter) : base(machine, Find(cpu, letter).PinCount)
        {
            (this.cpu, this.letter) = (cpu, letter[0]);
            Connect();
        }

        WirePort IWiredPort.Wires => Port.Wires;

        private Port Port => port ??= cpu.Core.Ports[letter];

        private int Levels => Port.OutputLevels | Port.PulledUpPins;

        public override void OnGPIO(int number, bool value)
        {
            if (CheckPinNumber(number))
            {
                cpu.Shared.Post(_ => Port.Wires.Hold(1u << number, value ? uint.MaxValue : 0));
            }
        }

        /// <summary>The CPU resets the whole chip.</summary>
        public override void Reset()
        {
        }

        private static Port Find(ATmega cpu, string letter) =>
            cpu.Core.Ports.Values.FirstOrDefault(port => port.Letter.ToString() == letter)
            ?? throw new ConstructionException(
                $"The {cpu.Core.Chip.Name} has no port '{letter}'. It has {string.Join(", ", cpu.Core.Ports.Keys)}.");

        [LatePostDeserialization]
        private void Connect()
        {
            sentLevels = Levels;
            Port.OutputsChanged += SendOutputs;
            Port.Wires.HasConnection = number => Connections[number].IsConnected;
        }

        private void SendOutputs()
        {
            for (var pin = 0; Levels != sentLevels && pin < NumberOfConnections; pin++)
            {
                var mask = 1 << pin;
                if (((Levels ^ sentLevels) & mask) != 0)
                {
                    sentLevels ^= mask;
                    Connections[pin].Set((sentLevels & mask) != 0);
                }
            }
        }
    }
}
