using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Core.Structure;
using Antmicro.Renode.Logging;
using RenodeLcd.Circuit;
using RenodeLcd.State;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// Sixteen pins with their drivers and pull resistors; each family adds its register map. A pin that nothing
    /// drives or pulls reads 0, unless it is open-drain: such a line always has a pull-up somewhere on the board.
    /// Not emulated: the configuration lock.
    /// </summary>
    [GPIO(NumberOfInputs = PinCount)]
    public abstract partial class GpioPort : GatedPeripheral, INumberedGPIOOutput, IGPIOReceiver, IWiredPort,
        IRegisterablePeripheral<IPeripheral, NumberRegistrationPoint<int>>,
        IRegisterablePeripheral<IPeripheral, NullRegistrationPoint>
    {
        private protected const int PinCount = 16;
        private protected const uint AllPins = 0xFFFF;

        // PA13, PA15 and PB4, and PA14 (RM0008, 31.4.3).
        private const uint DebugPullUps = 1 << 13 | 1 << 15 | 1 << 4, DebugPullDowns = 1 << 14;

        // The wires are made on first use, since the CPU may not be there yet while a snapshot is loaded.
        [Transient] private WirePort? wires;
        [Transient] private Drive restoredHolds;
        [Transient] private PinModes modes;
        [Transient] private uint publishedLevels;

        private protected GpioPort(Rcc rcc, string bus, int enableBit) : base(rcc, bus, enableBit) =>
            Connections = Enumerable.Range(0, PinCount).ToDictionary(pin => pin, _ => (IGPIO)new GPIO());

        public IReadOnlyDictionary<int, IGPIO> Connections { get; }

        WirePort IWiredPort.Wires => Wires;

        internal WirePort Wires => wires ?? MakeWires();

        private protected abstract uint OutputLevels { get; }

        public void OnGPIO(int number, bool value)
        {
            if (number is < 0 or >= PinCount)
            {
                this.Log(LogLevel.Error, "There is no pin {0}. A port has pins 0 to {1}.", number, PinCount - 1);
                return;
            }
            Wires.Hold(1u << number, value ? AllPins : 0);
        }

        public void Register(IPeripheral peripheral, NumberRegistrationPoint<int> registrationPoint) =>
            Cpu.Machine.RegisterAsAChildOf(this, peripheral, registrationPoint);

        public void Register(IPeripheral peripheral, NullRegistrationPoint registrationPoint) =>
            Cpu.Machine.RegisterAsAChildOf(this, peripheral, registrationPoint);

        public void Unregister(IPeripheral peripheral) => Cpu.Machine.UnregisterAsAChildOf(this, peripheral);

        /// <summary>ODR after a write to BSRR. Where a pin is both set and reset, setting wins.</summary>
        private protected static uint SetAndReset(uint outputData, uint value) =>
            ((outputData & ~(value >> 16)) | value) & AllPins;

        private protected abstract PinModes DecodeModes();

        private protected uint ReadInputData()
        {
            Cpu.Polling.Break();
            Wires.Timeline.CatchUp();
            Wires.Sample();
            return Wires.Levels & ~modes.Analog;
        }

        // What the parts did up to now comes before the store.
        private protected override bool AcceptWrite()
        {
            Wires.Timeline.CatchUp();
            return base.AcceptWrite();
        }

        internal void UpdatePins()
        {
            var (port, data, own) = (Wires, OutputLevels, ~debugPins);
            var levels = (data & modes.Outputs) | (functionLevels & modes.Alternate);
            var outputs = modes.Outputs | (modes.Alternate & functionOutputs);
            var driven = outputs & ~(modes.OpenDrain & levels) & own;
            var pullUps = (modes.PullUps | (modes.PulledByOutput & data)) & own;
            var pullDowns = (modes.PullDowns | (modes.PulledByOutput & ~data)) & own;
            port.SetControl(new PortControl(modes.Outputs & own, data & ~(modes.Outputs & own)));
            port.SetChip(new Drive(
                Low: driven & ~levels, High: driven & levels,
                PullUps: pullUps | (PulledDebugPins & DebugPullUps),
                PullDowns: pullDowns | (PulledDebugPins & DebugPullDowns),
                WeakPullUps: modes.OpenDrain & own));
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("publishedLevels", ref publishedLevels);
            archive.Value("debugPins", ref debugPins);
            archive.Value("functionOutputs", ref functionOutputs);
            archive.Value("functionLevels", ref functionLevels);
            var holds = wires?.Held ?? restoredHolds;
            restoredHolds = Drive.Of(
                archive.Value("connectedPins", holds.Driven), archive.Value("connectedLevels", holds.High));
        }

        private WirePort MakeWires()
        {
            var made = wires = new WirePort(PinCount, Cpu.Timeline) { Advice = Advice };
            modes = DecodeModes();
            made.Timeline.Quietly(() =>
            {
                made.Hold(restoredHolds.Driven, restoredHolds.High);
                UpdatePins();
            });
            made.LevelsChanged += Publish;
            return made;
        }

        // Inputs go out too, since that is how they reach the EXTI.
        private void Publish(uint edges)
        {
            if ((edges & watchedPins) != 0)
            {
                ChipPins.NoteEdge();
            }
            uint changed;
            while ((changed = Wires.Levels ^ publishedLevels) != 0)
            {
                var pin = BitOperations.TrailingZeroCount(changed);
                publishedLevels ^= 1u << pin;
                Connections[pin].Set((publishedLevels >> pin & 1) != 0);
            }
        }
    }
}
