namespace Antmicro.Renode.Peripherals.Stm32
{
    // What the newer USART adds (RM0444, chapter 33). The G0's FIFOs hold one byte here, and their flags follow it.
    // Not emulated: the receiver's timeout and automatic baud rates.
    public partial class Usart
    {
        private const int Requests = 0x18, ClearFlags = 0x20, ClockPrescaler = 0x2C;

        private const uint MatchInterrupt = 1 << 14, SevenBits = 1 << 28, FifoEnable = 1 << 29;
        private const uint FifoEmptyInterrupt = 1 << 30;
        private const uint TransmitThresholdInterrupt = 1 << 23, ReceiveThresholdInterrupt = 1 << 28;
        private const uint DiscardReceived = 1 << 3;
        private const uint CharacterMatch = 1 << 17, TransmitterReady = 1 << 21, ReceiverReady = 1 << 22;
        private const uint FifoEmpty = 1 << 23, ReceiveThreshold = 1 << 26, TransmitThreshold = 1 << 27;

        private uint WantedCharacter => Register(Layout.Control2) >> 24;

        private int Prescaler => Layout.IsNewer ? Prescalers.Divider((int)Register(ClockPrescaler) & 0xF) : 1;

        private bool HasNewerInterrupt => (Has(MatchInterrupt) && IsSet(Layout.Status, CharacterMatch))
            || (Has(FifoEmptyInterrupt) && IsSet(Layout.Status, FifoEmpty))
            || (IsSet(Layout.Control3, TransmitThresholdInterrupt) && IsSet(Layout.Status, TransmitThreshold))
            || (IsSet(Layout.Control3, ReceiveThresholdInterrupt) && IsSet(Layout.Status, ReceiveThreshold));

        private void WriteNewer(int offset, uint value)
        {
            switch (offset)
            {
                case ClearFlags:
                    Flags &= ~(value & (Idle | Complete | CharacterMatch));
                    break;
                case Requests when (value & DiscardReceived) != 0:
                    Flags &= ~ReceiveFull;
                    break;
                case < Requests or ClockPrescaler:
                    Register(offset) = value;
                    break;
            }
        }

        private void UpdateNewerFlags()
        {
            var status = Layout.Status;
            SetFlags(status, TransmitterReady, Has(Layout.Enable) && Has(TransmitterEnable));
            SetFlags(status, ReceiverReady, Has(Layout.Enable) && Has(ReceiverEnable));
            SetFlags(status, FifoEmpty | TransmitThreshold, Has(FifoEnable) && IsSet(status, TransmitEmpty));
            SetFlags(status, ReceiveThreshold, Has(FifoEnable) && IsSet(status, ReceiveFull));
        }
    }
}
