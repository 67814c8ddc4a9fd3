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
    }
}
