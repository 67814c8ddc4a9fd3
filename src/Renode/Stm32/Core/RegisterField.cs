namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>Where a field lies in a block of registers.</summary>
    internal readonly struct RegisterField
    {
        public RegisterField(int register, int position, int width = 1)
        {
            Register = register;
            Position = position;
            Mask = ((1u << width) - 1) << position;
        }

        public int Register { get; }

        public int Position { get; }

        public uint Mask { get; }
    }
}
