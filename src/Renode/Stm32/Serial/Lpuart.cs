namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>The low-power UART: a newer USART whose BRR has 20 bits and counts 256ths of a tick.</summary>
    public sealed class Lpuart : Usart
    {
        public Lpuart(Rcc rcc, string bus, int enableBit) : base(rcc, bus, enableBit)
        {
        }

        private protected override long FineTicksPerBit => Register(Layout.BaudRate) & 0xF_FFFF;

        private protected override int FewestTicksPerBit => 3;
    }
}
