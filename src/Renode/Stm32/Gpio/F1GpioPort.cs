namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// The F1's port (RM0008, 9.2): four bits configure each pin, and ODR chooses the direction of a pull.
    /// </summary>
    public sealed class F1GpioPort : GpioPort
    {
        private const int ConfigurationLow = 0x00, ConfigurationHigh = 0x04, InputData = 0x08, OutputData = 0x0C;
        private const int BitSetReset = 0x10, BitReset = 0x14;
        private const uint AllFloating = 0x4444_4444;
        private const uint OutputSpeed = 0b0011, OpenDrain = 0b0100, AlternateFunction = 0b1000;
        private const uint AnalogInput = 0b0000, PulledInput = 0b1000;

        public F1GpioPort(Rcc rcc, string bus, int enableBit) : base(rcc, bus, enableBit) => Reset();

        private protected override uint OutputLevels => Register(OutputData);

        public override void Reset()
        {
            base.Reset();
            Register(ConfigurationLow) = Register(ConfigurationHigh) = AllFloating;
            Reconfigure(functionsChanged: true);
        }

        private protected override uint Read(int offset) => offset == InputData ? ReadInputData() : Register(offset);

        private protected override void Write(int offset, uint value)
        {
            Register(offset is BitSetReset or BitReset ? OutputData : offset) = offset switch
            {
                OutputData => value & AllPins,
                BitSetReset => SetAndReset(Register(OutputData), value),
                BitReset => Register(OutputData) & ~value,
                _ => value,
            };
            if (offset <= ConfigurationHigh)
            {
                Reconfigure();
            }
            else
            {
                UpdatePins();
            }
        }

        private protected override PinModes DecodeModes()
        {
            var modes = default(PinModes);
            var configurations = (ulong)Register(ConfigurationHigh) << 32 | Register(ConfigurationLow);
            for (var pin = 1u; pin <= AllPins; pin <<= 1, configurations >>= 4)
            {
                var configuration = configurations & 0xF;
                if ((configuration & OutputSpeed) != 0)
                {
                    modes.Outputs |= (configuration & AlternateFunction) == 0 ? pin : 0;
                    modes.Alternate |= (configuration & AlternateFunction) != 0 ? pin : 0;
                    modes.OpenDrain |= (configuration & OpenDrain) != 0 ? pin : 0;
                }
                modes.PulledByOutput |= configuration == PulledInput ? pin : 0;
                modes.Analog |= configuration == AnalogInput ? pin : 0;
            }
            return modes;
        }
    }
}
