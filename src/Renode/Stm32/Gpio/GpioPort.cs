using System;
using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Core.Structure;
using Antmicro.Renode.Logging;
using RenodeLcd.State;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// Sixteen pins with their drivers and pull resistors; each family adds its register map. A pin that nothing
    /// drives or pulls reads 0, unless it is open-drain: such a line always has a pull-up somewhere on the board.
    /// Not emulated: alternate functions, whose pins count as undriven, and the configuration lock.
    /// </summary>
    [GPIO(NumberOfInputs = PinCount)]
    public abstract class GpioPort : GatedPeripheral, INumberedGPIOOutput, IGPIOReceiver, IThreeStatePort,
        IRegisterablePeripheral<IPeripheral, NumberRegistrationPoint<int>>,
        IRegisterablePeripheral<IPeripheral, NullRegistrationPoint>
    {
        private protected const int PinCount = 16;
        private protected const uint AllPins = 0xFFFF;

        [Transient] private Action? outputsChanged;
        [Transient] private Action? inputsRead;
        [Transient] private uint drivenPins;
        [Transient] private uint outputLevels;
        [Transient] private uint restingLevels;
        [Transient] private uint analogPins;
        [Transient] private uint publishedLevels;

        // Renode's connections set a pin for good; a three-state device also lets go again.
        [Transient] private uint connectedPins;
        [Transient] private uint connectedLevels;
        [Transient] private uint heldPins;
        [Transient] private uint heldLevels;

        private protected GpioPort(Rcc rcc, string bus, int enableBit) : base(rcc, bus, enableBit) =>
            Connections = Enumerable.Range(0, PinCount).ToDictionary(pin => pin, _ => (IGPIO)new GPIO());

        event Action? IThreeStatePort.OutputsChanged
        {
            add => outputsChanged += value;
            remove => outputsChanged -= value;
        }

        event Action? IThreeStatePort.InputsRead
        {
            add => inputsRead += value;
            remove => inputsRead -= value;
        }

        public IReadOnlyDictionary<int, IGPIO> Connections { get; }

        uint IThreeStatePort.DrivenPins => drivenPins;

        uint IThreeStatePort.OutputLevels => outputLevels;

        uint IThreeStatePort.PulledUpPins => restingLevels;

        private uint UndrivenLevels => Overlay(restingLevels, connectedPins, connectedLevels);

        public void OnGPIO(int number, bool value)
        {
            if (number is < 0 or >= PinCount)
            {
                this.Log(LogLevel.Error, "There is no pin {0}. A port has pins 0 to {1}.", number, PinCount - 1);
                return;
            }
            connectedPins |= 1u << number;
            connectedLevels = Overlay(connectedLevels, 1u << number, value ? AllPins : 0);
            Publish();
        }

        void IThreeStatePort.DriveInputs(uint pins, uint levels)
        {
            heldPins |= pins;
            heldLevels = Overlay(heldLevels, pins, levels);
        }

        void IThreeStatePort.ReleaseInputs(uint pins) => heldPins &= ~pins;

        public void Register(IPeripheral peripheral, NumberRegistrationPoint<int> registrationPoint) =>
            Cpu.Machine.RegisterAsAChildOf(this, peripheral, registrationPoint);

        public void Register(IPeripheral peripheral, NullRegistrationPoint registrationPoint) =>
            Cpu.Machine.RegisterAsAChildOf(this, peripheral, registrationPoint);

        public void Unregister(IPeripheral peripheral) => Cpu.Machine.UnregisterAsAChildOf(this, peripheral);

        /// <summary>ODR after a write to BSRR. Where a pin is both set and reset, setting wins.</summary>
        private protected static uint SetAndReset(uint outputData, uint value) =>
            ((outputData & ~(value >> 16)) | value) & AllPins;

        private protected uint ReadInputData()
        {
            Cpu.Polling.Break();
            inputsRead?.Invoke();
            var outside = Overlay(UndrivenLevels, heldPins, heldLevels);
            return Overlay(outside, drivenPins, outputLevels) & ~analogPins & AllPins;
        }

        private protected void UpdatePins(in PinModes modes, uint outputData)
        {
            var driven = modes.Outputs & ~(modes.OpenDrain & outputData);
            var hasChanged = driven != drivenPins || (outputData & driven) != outputLevels;
            drivenPins = driven;
            outputLevels = outputData & driven;
            restingLevels = modes.PullUps | modes.OpenDrain;
            analogPins = modes.Analog;
            if (hasChanged)
            {
                outputsChanged?.Invoke();
            }
            Publish();
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("drivenPins", ref drivenPins);
            archive.Value("outputLevels", ref outputLevels);
            archive.Value("restingLevels", ref restingLevels);
            archive.Value("analogPins", ref analogPins);
            archive.Value("publishedLevels", ref publishedLevels);
            archive.Value("connectedPins", ref connectedPins);
            archive.Value("connectedLevels", ref connectedLevels);
            archive.Value("heldPins", ref heldPins);
            archive.Value("heldLevels", ref heldLevels);
        }

        private static uint Overlay(uint levels, uint pins, uint newLevels) => (levels & ~pins) | (newLevels & pins);

        // Inputs go out too, since that is how they reach the EXTI. Held ones do not: their device would hear itself.
        private void Publish()
        {
            uint changed;
            while ((changed = Overlay(UndrivenLevels, drivenPins, outputLevels) ^ publishedLevels) != 0)
            {
                var pin = BitOperations.TrailingZeroCount(changed);
                publishedLevels ^= 1u << pin;
                Connections[pin].Set((publishedLevels >> pin & 1) != 0);
            }
        }
    }
}
