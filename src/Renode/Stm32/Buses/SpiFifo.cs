using System;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>Four bytes that wait in an SPI. The low byte of a value is the first.</summary>
    internal sealed class SpiFifo : IPersistent
    {
        private const int Capacity = 4;

        private uint bytes;
        private int count;

        public int Count => count;

        /// <summary>As SR tells it: empty, a quarter, a half, or more.</summary>
        public uint Level => (uint)Math.Min(count, 3);

        /// <returns>False if there is no room, and the value is lost.</returns>
        public bool TryAdd(uint value, int size)
        {
            if (count + size > Capacity)
            {
                return false;
            }
            bytes |= (value & Mask(size)) << 8 * count;
            count += size;
            return true;
        }

        public uint Take(int size)
        {
            var value = bytes & Mask(size);
            (bytes, count) = (bytes >> 8 * size, Math.Max(count - size, 0));
            return value;
        }

        public void Clear() => (bytes, count) = (0, 0);

        public void Persist(StateArchive archive)
        {
            archive.Value("bytes", ref bytes);
            archive.Value("count", ref count);
        }

        private static uint Mask(int size) => (1u << 8 * size) - 1;
    }
}
