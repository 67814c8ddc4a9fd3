using Antmicro.Migrant;
using Antmicro.Renode.Peripherals.Bus;

namespace Antmicro.Renode.Peripherals.Stm32
{
    // The newer SPI (RM0091, 28.5.9) has frames of 4 to 16 bits and a FIFO each way. An access to DR that is wider than
    // a byte moves two bytes, and so two short frames. Not emulated: LDMA_TX and LDMA_RX.
    public sealed partial class SpiMaster : IBytePeripheral
    {
        private const uint ReceivesSingleBytes = 1 << 12, EightBits = 7 << 8;
        private const int ReceiveLevelPosition = 9, TransmitLevelPosition = 11, FewestBits = 4;

        private static readonly RegisterField DataSize = new(Control2, 8, 4);

        [Transient] private BusGenerations? generations;
        [Transient] private SpiFifo? outgoing;
        [Transient] private SpiFifo? incoming;
        [Transient] private bool isByteAccess;

        private bool HasFifos => (generations ??= BusGenerations.Of(Rcc.Family.Name)).HasSpiFifos;

        private SpiFifo Outgoing => outgoing ??= new SpiFifo();

        private SpiFifo Incoming => incoming ??= new SpiFifo();

        byte IBytePeripheral.ReadByte(long offset)
        {
            isByteAccess = true;
            var value = ReadByte(offset);
            isByteAccess = false;
            return value;
        }

        void IBytePeripheral.WriteByte(long offset, byte value)
        {
            isByteAccess = true;
            WriteByte(offset, value);
            isByteAccess = false;
        }

        private static uint WithValidDataSize(uint control) =>
            ((control & DataSize.Mask) >> DataSize.Position) + 1 >= FewestBits ? control : control | EightBits;

        // Forgotten at once, since this access may set off one by the DMA.
        private int TakeAccessBytes()
        {
            var bytes = isByteAccess ? 1 : 2;
            isByteAccess = false;
            return bytes;
        }

        private void ResetFifos()
        {
            Outgoing.Clear();
            Incoming.Clear();
            Register(Control2) = HasFifos ? EightBits : 0;
        }

        private void UpdateFifoFlags() => Register(Status) = Register(Status) & (Overrun | Busy)
            | (Outgoing.Count <= 2 ? TransmitEmpty : 0)
            | (Incoming.Count >= (IsSet(Control2, ReceivesSingleBytes) ? 1 : 2) ? ReceiveFull : 0)
            | Incoming.Level << ReceiveLevelPosition | Outgoing.Level << TransmitLevelPosition;
    }
}
