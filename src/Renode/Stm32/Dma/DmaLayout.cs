using System;
using System.Linq;
using Antmicro.Renode.Exceptions;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>A request that SYSCFG moves, and its channel for each value of the field, counted from 1.</summary>
    internal sealed record MovableRequest(RegisterField Field, params int[] Channels)
    {
        public const uint Syscfg = 0x4001_0000;
    }

    /// <summary>Where a family keeps the settings of its DMA streams, which the F1 calls channels.</summary>
    internal sealed record DmaLayout
    {
        private const int Cselr = 0xA8, Cfgr1 = 0x00, Cfgr3 = 0x50;

        // RM0008, 13.4.
        private static readonly DmaLayout F1 = new()
        {
            Family = "F1",
            FirstStream = 0x08,
            StreamSize = 0x14,
            Flags = Enumerable.Range(0, 7).Select(stream => new RegisterField(0x00, 4 * stream, 4)).ToArray(),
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
            Flags = new RegisterField[]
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

        private static readonly DmaLayout Selecting = F1 with { RequestsPerStream = 16, SelectionRegister = Cselr };

        private static readonly DmaLayout[] All =
        {
            F1, F4,

            // RM0091, 10.3. A chip has either the remaps or CSELR, whose setting 0 is the usual mapping. In order:
            // the ADC, then transmit and receive of USART1, SPI2, USART2, USART3 and I2C1.
            Selecting with
            {
                Family = "F0",
                Movable = new MovableRequest[]
                {
                    new(new(Cfgr1, 8), 1, 2), new(new(Cfgr1, 9), 2, 4), new(new(Cfgr1, 10), 3, 5),
                    new(new(Cfgr1, 24), 5, 7), new(new(Cfgr1, 24), 4, 6), new(new(Cfgr1, 25), 4, 7),
                    new(new(Cfgr1, 25), 5, 6), new(new(Cfgr1, 26), 7, 2), new(new(Cfgr1, 26), 6, 3),
                    new(new(Cfgr1, 27), 2, 6), new(new(Cfgr1, 27), 3, 7),
                },
            },

            // RM0316, 13.4. In order: ADC2, ADC4, then transmit and receive of SPI1 and I2C1.
            F1 with
            {
                Family = "F3",
                Movable = new MovableRequest[]
                {
                    new(new(Cfgr1, 8), 1, 3), new(new(Cfgr1, 8), 2, 4),
                    new(new(Cfgr3, 2, 2), 3, 5, 7, 3), new(new(Cfgr3, 0, 2), 2, 4, 6, 2),
                    new(new(Cfgr3, 6, 2), 6, 2, 4, 6), new(new(Cfgr3, 4, 2), 7, 3, 5, 7),
                },
            },
            F4 with { Family = "F7", RequestsPerStream = 16 },
            F1 with { Family = "G0" },
            Selecting with { Family = "L0" },
            Selecting with { Family = "L4" },
        };

        public string Family { get; init; } = "";

        public int FirstStream { get; init; }

        public int StreamSize { get; init; }

        /// <summary>The status flags of each stream.</summary>
        public RegisterField[] Flags { get; init; } = Array.Empty<RegisterField>();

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

        /// <summary>Has four bits for each stream. Null where a stream's own control register chooses.</summary>
        public int? SelectionRegister { get; init; }

        /// <summary>Their inputs follow those of the streams.</summary>
        public MovableRequest[] Movable { get; init; } = Array.Empty<MovableRequest>();

        public bool DisablesWhenComplete { get; init; }

        public bool CompletesWhenDisabled { get; init; }

        /// <summary>Whether a stream starts again with the count that was last written, not what is left.</summary>
        public bool ReloadsWhenEnabled { get; init; }

        public static DmaLayout Of(string family) => All.FirstOrDefault(layout => layout.Family == family)
            ?? throw new ConstructionException($"The DMA of the {family} is not modelled. Use Stm32.PassiveRegisters.");
    }
}
