using System;

namespace RenodeLcd.Firmware
{
    [Flags]
    internal enum ThumbStores
    {
        None = 0,
        Pushes = 1,
        Anywhere = 3,
    }

    /// <summary>Instructions up to a branch that change only the core's registers, its flags and memory.</summary>
    internal readonly struct ThumbBlock
    {
        public ThumbBlock(ulong length, ThumbStores stores) => (Length, Stores) = (length, stores);

        /// <summary>With the branch; 0 if an instruction before that does anything else.</summary>
        public ulong Length { get; }

        public ThumbStores Stores { get; }

        /// <summary>What an instruction stores, or null if it has no place in such a block (ARMv7-M, A5).</summary>
        public static ThumbStores? StoresOf(uint first, uint second) => first switch
        {
            >= 0xE800 => StoresOfWide(first, second),
            >= 0x4400 and < 0x4700 when (first & 0x87) == 0x87 => null, // To the PC
            >= 0x5000 and < 0x5600 or >= 0xC000 and < 0xC800 => ThumbStores.Anywhere,
            >= 0x6000 and < 0xA000 when (first & 0x0800) == 0 => ThumbStores.Anywhere,
            >= 0xB400 and < 0xB600 => ThumbStores.Pushes,
            >= 0xB600 and < 0xB900 or >= 0xBE00 and < 0xBF00 or >= 0xDE00 and < 0xE000 => null, // CPS, BKPT, UDF, SVC
            > 0xBF00 and < 0xC000 when (first & 0xF) == 0 => null, // WFI and the other hints
            _ => ThumbStores.None,
        };

        private static ThumbStores? StoresOfWide(uint first, uint second)
        {
            var isLoad = (first & 0x10) != 0;
            return first switch
            {
                _ when (first & 0xEC00) == 0xEC00 => null, // The FPU
                _ when (first & 0xFF60) == 0xE840 => null, // Exclusive accesses and table branches
                0xE92D => ThumbStores.Pushes,
                < 0xEA00 when !isLoad => ThumbStores.Anywhere,
                < 0xEA00 when (first & 0x40) == 0 && first != 0xE8BD && (second & 0x8000) != 0 => null, // LDM {pc}
                >= 0xF000 and < 0xF800 when (second & 0xD000) == 0x8000 && (first & 0x0380) == 0x0380 => null, // MSR
                >= 0xF800 and < 0xFA00 when !isLoad => ThumbStores.Anywhere,
                >= 0xF800 and < 0xFA00 when second >> 12 == 0xF => null, // To the PC
                _ => ThumbStores.None,
            };
        }
    }
}
