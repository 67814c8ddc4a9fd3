namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// The port of the F4 (RM0090, 8.4) and of every later family, with a register each for mode, output type and pull.
    /// </summary>
    public sealed class F4GpioPort : GpioPort
    {
        private const int Mode = 0x00, OutputType = 0x04, Pull = 0x0C;
        private const int InputData = 0x10, OutputData = 0x14, BitSetReset = 0x18, Functions = 0x20, BitReset = 0x28;
        private const uint OutputMode = 1, AlternateMode = 2, AnalogMode = 3, PullUp = 1, PullDown = 2;

        private readonly uint modeResetValue;
        private readonly uint pullUpPullDownResetValue;

        public F4GpioPort(Rcc rcc, string bus, int enableBit, uint modeResetValue = 0,
            uint pullUpPullDownResetValue = 0) : base(rcc, bus, enableBit)
        {
            this.modeResetValue = modeResetValue;
            this.pullUpPullDownResetValue = pullUpPullDownResetValue;
            Reset();
        }

        private protected override uint OutputLevels => Register(OutputData);

        public override void Reset()
        {
            base.Reset();
            Register(Mode) = modeResetValue;
            Register(Pull) = pullUpPullDownResetValue;
            Reconfigure(functionsChanged: true);
        }

        internal override int? FunctionOf(int pin) => Get(new RegisterField(Mode, 2 * pin, 2)) == AlternateMode
            ? Get(new RegisterField(Functions + pin / 8 * 4, pin % 8 * 4, 4))
            : null;

        private protected override uint Read(int offset) => offset == InputData ? ReadInputData() : Register(offset);

        private protected override void Write(int offset, uint value)
        {
            if (offset == BitReset && Rcc.Family.PortsHaveBitReset)
            {
                (offset, value) = (BitSetReset, value << PinCount);
            }
            Register(offset == BitSetReset ? OutputData : offset) = offset switch
            {
                OutputData or OutputType => value & AllPins,
                BitSetReset => SetAndReset(Register(OutputData), value),
                _ => value,
            };
            if (offset is OutputData or BitSetReset)
            {
                UpdatePins();
            }
            else
            {
                Reconfigure(functionsChanged: offset >= Functions);
            }
        }

        private protected override PinModes DecodeModes()
        {
            var modes = default(PinModes);
            var (pinModes, pulls) = (Register(Mode), Register(Pull));
            for (var pin = 1u; pin <= AllPins; pin <<= 1, pinModes >>= 2, pulls >>= 2)
            {
                var mode = pinModes & 3;
                modes.Outputs |= mode == OutputMode ? pin : 0;
                modes.Alternate |= mode == AlternateMode ? pin : 0;
                modes.OpenDrain |= mode is OutputMode or AlternateMode ? pin & Register(OutputType) : 0;
                modes.PullUps |= (pulls & 3) == PullUp && mode != AnalogMode ? pin : 0;
                modes.PullDowns |= (pulls & 3) == PullDown && mode != AnalogMode ? pin & ~modes.OpenDrain : 0;
                modes.Analog |= mode == AnalogMode ? pin : 0;
            }
            return modes;
        }
    }
}
