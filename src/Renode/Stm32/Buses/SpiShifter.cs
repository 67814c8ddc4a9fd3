using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>One byte of an SPI master on its pins, half a clock at a time (RM0008, figure 240).</summary>
    internal sealed class SpiShifter : IPersistent
    {
        public const uint Sck = 1 << 0, Mosi = 1 << 1, Miso = 1 << 2;

        private int edgesLeft;
        private byte bits;
        private bool isDataHigh;

        public bool IsShifting => edgesLeft > 0;

        /// <summary>What came in, once the byte has ended.</summary>
        public byte Received => bits;

        private bool IsMidClock => edgesLeft % 2 == 1;

        private bool IsNextBitHigh => bits >= 0x80;

        public uint Levels(bool idlesHigh) => (idlesHigh != IsMidClock ? Sck : 0) | (isDataHigh ? Mosi : 0);

        /// <param name="count">How many of the value's low bits go out.</param>
        public void Begin(byte value, int count, bool samplesLate)
        {
            (bits, edgesLeft) = ((byte)(value << (8 - count)), 2 * count);
            isDataHigh = samplesLate ? isDataHigh : IsNextBitHigh;
        }

        /// <param name="samplesLate">CPHA: whether the second edge of each clock samples, and the first shifts.</param>
        public void MoveClock(bool samplesLate, bool isInputHigh)
        {
            edgesLeft--;
            if (IsMidClock != samplesLate)
            {
                bits = (byte)(bits << 1 | (isInputHigh ? 1 : 0));
            }
        }

        /// <summary>Data follows the edge that shifts it, so a slave in the wrong mode gets the bit before.</summary>
        public void MoveData(bool samplesLate)
        {
            if (IsShifting && IsMidClock == samplesLate)
            {
                isDataHigh = IsNextBitHigh;
            }
        }

        public void Reset() => (edgesLeft, isDataHigh) = (0, false);

        public void Persist(StateArchive archive)
        {
            archive.Value("edgesLeft", ref edgesLeft);
            archive.Value("bits", ref bits);
            archive.Value("isDataHigh", ref isDataHigh);
        }
    }
}
