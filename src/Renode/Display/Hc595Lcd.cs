using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Video;
using RenodeLcd.Lcd.Backpacks;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.SPI
{
    /// <summary>
    /// A display with a 74HC595 backpack. Input 0 is the latch; without that wire, every byte is latched. Inputs 1
    /// and 2 are the data and the clock, for firmware that shifts the bits out by hand.
    /// </summary>
    [GPIO(NumberOfInputs = 3)]
    public sealed class Hc595Lcd : BackpackLcd, ISPIPeripheral, IGPIOReceiver
    {
        private const int Latch = 0, Data = 1, Clock = 2;
        private const double UsualBusFrequency = 1e6;

        [Transient] private int wiredInputs;
        [Transient] private int highInputs;

        public Hc595Lcd(
            IMachine machine, string? backpack = null, double? busFrequency = null, string? module = null,
            string? size = null, string? controller = null, string? rom = null, double? oscillator = null,
            double? supply = null, bool coldStart = false, Timing timing = Timing.Strict, string? theme = null)
            : base(
                machine, backpack, busFrequency, module, size, controller, rom, oscillator, supply, coldStart, timing,
                theme) => Build();

        private protected override Expander Expander => Expander.ShiftRegister;

        private ShiftRegister Chip => (ShiftRegister)Backpack;

        public byte Transmit(byte data)
        {
            using var access = Host.Enter();
            var time = TimeAfter(bits: 8, access);
            Chip.ShiftByte(data);
            if ((wiredInputs & 1 << Latch) == 0)
            {
                Chip.Latch(time);
            }
            return 0;
        }

        public void FinishTransmission()
        {
        }

        public void OnGPIO(int number, bool value)
        {
            using var access = Host.Enter();
            var input = 1 << number;
            var rises = value && (highInputs & input) == 0;
            wiredInputs |= input;
            highInputs = value ? highInputs | input : highInputs & ~input;
            if (rises && number == Clock)
            {
                Chip.ShiftBit((highInputs & 1 << Data) != 0);
            }
            else if (rises && number == Latch)
            {
                Chip.Latch(access.Time);
            }
        }

        private protected override double GuessBusFrequency() => UsualBusFrequency;

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("wiredInputs", ref wiredInputs);
            archive.Value("highInputs", ref highInputs);
        }
    }
}
