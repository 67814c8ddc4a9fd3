using System;
using System.Linq;
using Antmicro.Renode.Exceptions;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>Where a family keeps the settings of its DMA streams, which the F1 calls channels.</summary>
    internal sealed class DmaLayout
    {
        // RM0008, 13.4.
        private static readonly DmaLayout F1 = new()
        {
            Family = "F1",
            FirstStream = 0x08,
            StreamSize = 0x14,
            Flags = Enumerable.Range(0, 7).Select(stream => new BitField(0x00, 4 * stream, 4)).ToArray(),
            ClearDistance = 4,
            AnyFlag = 1 << 0,
            CompleteFlag = 1 << 1,
            HalfFlag = 1 << 2,
            CompleteInterrupt = 1 << 1,
            HalfInterrupt = 1 << 2,
            FromMemory = 1 << 4,
            Circular = 1 << 5,
            PeripheralIncrement = 1 << 6,
            MemoryIncrement = 1 << 7,
            PeripheralSizePosition = 8,
            MemorySizePosition = 10,
            MemoryToMemory = 1 << 14,
            RequestsPerStream = 1,
        };

        // RM0090, 10.5. Data is packed into memory, so the peripheral's size holds for both sides.
        private static readonly DmaLayout F4 = new()
        {
            Family = "F4",
            FirstStream = 0x10,
            StreamSize = 0x18,
            Flags = new BitField[]
            {
                new(0x00, 0, 6), new(0x00, 6, 6), new(0x00, 16, 6), new(0x00, 22, 6),
                new(0x04, 0, 6), new(0x04, 6, 6), new(0x04, 16, 6), new(0x04, 22, 6),
            },
            ClearDistance = 8,
            CompleteFlag = 1 << 5,
            HalfFlag = 1 << 4,
            HalfInterrupt = 1 << 3,
            CompleteInterrupt = 1 << 4,
            FromMemory = 1 << 6,
            MemoryToMemory = 1 << 7,
            Circular = 1 << 8,
            PeripheralIncrement = 1 << 9,
            MemoryIncrement = 1 << 10,
            PeripheralSizePosition = 11,
            MemorySizePosition = 11,
            RequestPosition = 25,
            RequestsPerStream = 8,
            DisablesWhenComplete = true,
            CompletesWhenDisabled = true,
            ReloadsWhenEnabled = true,
        };

        public string Family { get; init; } = "";

        public int FirstStream { get; init; }

        public int StreamSize { get; init; }

        /// <summary>The status flags of each stream.</summary>
        public BitField[] Flags { get; init; } = Array.Empty<BitField>();

        /// <summary>From a status register to the one that clears it.</summary>
        public int ClearDistance { get; init; }

        public uint AnyFlag { get; init; }

        public uint CompleteFlag { get; init; }

        public uint HalfFlag { get; init; }

        public uint CompleteInterrupt { get; init; }

        public uint HalfInterrupt { get; init; }

        public uint FromMemory { get; init; }

        public uint MemoryToMemory { get; init; }

        public uint Circular { get; init; }

        public uint PeripheralIncrement { get; init; }

        public uint MemoryIncrement { get; init; }

        public int PeripheralSizePosition { get; init; }

        public int MemorySizePosition { get; init; }

        public int RequestPosition { get; init; }

        public int RequestsPerStream { get; init; }

        public bool DisablesWhenComplete { get; init; }

        public bool CompletesWhenDisabled { get; init; }

        /// <summary>Whether a stream starts again with the count that was last written, not what is left.</summary>
        public bool ReloadsWhenEnabled { get; init; }

        public static DmaLayout Of(string family) => new[] { F1, F4 }.FirstOrDefault(layout => layout.Family == family)
            ?? throw new ConstructionException($"The DMA of the {family} is not modelled. Use Stm32.PassiveRegisters.");
    }
}
