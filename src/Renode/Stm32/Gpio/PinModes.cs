namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>A port's configuration, whatever its registers look like. Bit n of every mask is pin n.</summary>
    internal struct PinModes
    {
        /// <summary>Pins that follow the output data register.</summary>
        public uint Outputs;

        /// <summary>Pins that a peripheral may have.</summary>
        public uint Alternate;

        /// <summary>Outputs and alternate functions that only pull low.</summary>
        public uint OpenDrain;

        public uint PullUps;

        public uint PullDowns;

        /// <summary>Pins that are pulled the way that the output data register says.</summary>
        public uint PulledByOutput;

        public uint Analog;
    }
}
