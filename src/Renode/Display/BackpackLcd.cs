using System.Linq;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Core.Structure;
using Antmicro.Renode.Exceptions;
using RenodeLcd.Hosting;
using RenodeLcd.Lcd.Backpacks;
using RenodeLcd.State;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.Video
{
    /// <summary>A display behind an expander on a serial bus.</summary>
    public abstract class BackpackLcd : CharacterDisplay
    {
        private const double SlowestBus = 1e3, FastestBus = 100e6;

        private readonly string? wiring;
        private readonly double? busFrequency;

        [Transient] private Backpack backpack = null!;
        [Transient] private IPeripheral? master;

        private protected BackpackLcd(
            IMachine machine, string? backpack, double? busFrequency, string? module, string? size, string? controller,
            string? rom, double? oscillator, double? supply, bool coldStart, Timing timing, string? theme)
            : base(machine, module, size, controller, rom, oscillator, supply, coldStart, timing, theme)
        {
            if (busFrequency is < SlowestBus or > FastestBus)
            {
                throw new ConstructionException(
                    $"A busFrequency of {busFrequency} Hz is out of range. Choose 1 kHz to 100 MHz, in Hz.");
            }
            (wiring, this.busFrequency) = (backpack, busFrequency);
            machine.PeripheralsChanged += JoinSystemBus;
        }

        private protected Backpack Backpack => backpack;

        private protected IPeripheral? Master =>
            master ??= Machine.GetParentPeripherals(this).FirstOrDefault(parent => parent != Machine.SystemBus);

        private protected abstract Expander Expander { get; }

        /// <summary>The speed of a master that takes no time, where the user has given none.</summary>
        private protected abstract double GuessBusFrequency();

        /// <summary>The display's time once so many more bits have crossed the bus.</summary>
        private protected long TimeAfter(int bits, in DisplayHost.Access access) =>
            Master is IPacedBus
                ? access.Time
                : Host.Pace.Pass(bits, busFrequency ?? GuessBusFrequency(), access.MachineTime);

        private protected override void Build()
        {
            base.Build();
            Host.Source.IsBehindBus = Expander != Expander.ShiftRegister;
            backpack = Construct(() => Backpack.Create(Host.Display, BackpackMap.For(Expander, wiring)));
        }

        private protected override void Attach()
        {
            base.Attach();
            var bus = (Master as IWiredI2cMaster)?.Devices ?? (Master as I2C.PinI2c)?.Bus;
            if (bus != null && Machine.GetPeripheralRegistrationPoints(Master, this).FirstOrDefault()
                is NumberRegistrationPoint<int> point)
            {
                backpack.Rules.Place = (bus, point.Address);
            }
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Child("backpack", backpack);
        }

        private protected override void CyclePower() => Change((_, time) => backpack.PowerCycle(time));

        // The monitor knows only the system bus's children by their bare names, and a display is always just "lcd".
        private void JoinSystemBus(IMachine changed, PeripheralsChangedEventArgs change)
        {
            if (change.Peripheral == this)
            {
                changed.PeripheralsChanged -= JoinSystemBus;
                if (!changed.GetParentPeripherals(this).Contains(changed.SystemBus))
                {
                    changed.SystemBus.Register(this, NullRegistrationPoint.Instance);
                }
            }
        }
    }
}
