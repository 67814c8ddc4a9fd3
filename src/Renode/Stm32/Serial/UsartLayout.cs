namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// Where a USART keeps its registers. ST's two generations move these and UE, but leave the flags, the interrupt
    /// enables and the frame's settings at the same bits.
    /// </summary>
    internal sealed record UsartLayout(
        int Status, int ReceiveData, int TransmitData, int BaudRate, int Control1, int Control2, int Control3,
        uint Enable)
    {
        /// <summary>That of the F1 and F4 (RM0008, 27.6).</summary>
        public static UsartLayout Classic { get; } = new(
            Status: 0x00, ReceiveData: 0x04, TransmitData: 0x04, BaudRate: 0x08,
            Control1: 0x0C, Control2: 0x10, Control3: 0x14, Enable: 1 << 13);

        /// <summary>That of the other families (RM0091, 27.8).</summary>
        public static UsartLayout Newer { get; } = new(
            Status: 0x1C, ReceiveData: 0x24, TransmitData: 0x28, BaudRate: 0x0C,
            Control1: 0x00, Control2: 0x04, Control3: 0x08, Enable: 1 << 0)
        {
            IsNewer = true,
        };

        public bool IsNewer { get; private init; }

        public static UsartLayout Of(string family) => BusGenerations.Of(family).HasNewerUsart ? Newer : Classic;
    }
}
