using System;
using System.Linq;
using Antmicro.Migrant;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Peripherals.CPU;
using RenodeLcd.Avr;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.GPIOPort
{
    /// <summary>
    /// A port of an AVR. An ordinary connection out of it is high while the pin is driven high or pulled up; one into
    /// it holds the pin at its level for as long as the pin is an input.
    /// </summary>
    public sealed class AvrPort : BaseGPIOPort, IThreeStatePort
    {
        private readonly ATmega cpu;
        private readonly char letter;

        [Transient]
        private Port? port;

        [Transient]
        private Action? outputsChanged;

        [Transient]
        private int sentLevels;

        public AvrPort(IMachine machine, ATmega cpu, string letter) : base(machine, Find(cpu, letter).PinCount)
        {
            (this.cpu, this.letter) = (cpu, letter[0]);
            Connect();
        }

        event Action? IThreeStatePort.OutputsChanged
        {
            add => outputsChanged += value;
            remove => outputsChanged -= value;
        }

        event Action? IThreeStatePort.InputsRead
        {
            add => Port.Sampling += value;
            remove => Port.Sampling -= value;
        }

        uint IThreeStatePort.PulledUpPins => Port.PulledUpPins;

        uint IThreeStatePort.DrivenPins => Port.DrivenPins;

        uint IThreeStatePort.OutputLevels => Port.OutputLevels;

        private Port Port => port ??= cpu.Core.Ports[letter];

        private int Levels => Port.OutputLevels | Port.PulledUpPins;

        public override void OnGPIO(int number, bool value)
        {
            if (CheckPinNumber(number))
            {
                PostDrive((byte)(1 << number), value ? byte.MaxValue : byte.MinValue);
            }
        }

        /// <summary>The CPU resets the whole chip.</summary>
        public override void Reset()
        {
        }

        void IThreeStatePort.DriveInputs(uint pins, uint levels)
        {
            if (cpu.Shared.IsHeld)
            {
                Port.DriveInputs((byte)pins, (byte)levels);
            }
            else
            {
                PostDrive((byte)pins, (byte)levels);
            }
        }

        void IThreeStatePort.ReleaseInputs(uint pins)
        {
            if (cpu.Shared.IsHeld)
            {
                Port.ReleaseInputs((byte)pins);
            }
            else
            {
                PostRelease((byte)pins);
            }
        }

        private static Port Find(ATmega cpu, string letter) =>
            cpu.Core.Ports.Values.FirstOrDefault(port => port.Letter.ToString() == letter)
            ?? throw new ConstructionException(
                $"The {cpu.Core.Chip.Name} has no port '{letter}'. It has {string.Join(", ", cpu.Core.Ports.Keys)}.");

        // Apart from their callers, so that a display's read on the CPU's thread allocates no closure.
        private void PostDrive(byte pins, byte levels) => cpu.Shared.Post(_ => Port.DriveInputs(pins, levels));

        private void PostRelease(byte pins) => cpu.Shared.Post(_ => Port.ReleaseInputs(pins));

        [LatePostDeserialization]
        private void Connect()
        {
            sentLevels = Levels;
            Port.OutputsChanged += SendOutputs;
        }

        private void SendOutputs()
        {
            outputsChanged?.Invoke();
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
