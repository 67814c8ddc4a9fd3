using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// Renode's RTC of the F4, at the G0's offsets (RM0444, 30.6), where the flags have registers of their own.
    /// Not emulated: time stamps, calibration and shifts.
    /// </summary>
    public sealed class G0Rtc : CalendarRtc, IDoubleWordPeripheral
    {
        private const long InitStatus = 0x0C, Control = 0x18, Status = 0x50, MaskedStatus = 0x54, Clear = 0x5C;
        private const uint Flags = 0x7, InitBits = 0xFF;
        private const int F4FlagsPosition = 8, EnablesPosition = 12;

        public G0Rtc(IMachine machine) : base(machine)
        {
        }

        private uint RaisedFlags => ReadDoubleWord(InitStatus) >> F4FlagsPosition & Flags;

        uint IDoubleWordPeripheral.ReadDoubleWord(long offset) => offset switch
        {
            InitStatus => ReadDoubleWord(InitStatus) & InitBits,
            Status => RaisedFlags,
            MaskedStatus => RaisedFlags & ReadDoubleWord(F4Control) >> EnablesPosition,
            _ => OnF4(offset) is { } moved ? ReadDoubleWord(moved) : 0,
        };

        // The F4's flags are cleared by a 0, and left alone by a 1.
        void IDoubleWordPeripheral.WriteDoubleWord(long offset, uint value)
        {
            if (offset == InitStatus)
            {
                WriteDoubleWord(InitStatus, value & InitBits | Flags << F4FlagsPosition);
            }
            else if (offset == Clear)
            {
                WriteDoubleWord(
                    InitStatus, ReadDoubleWord(InitStatus) & InitBits | (Flags & ~value) << F4FlagsPosition);
            }
            else if (OnF4(offset) is { } moved)
            {
                WriteQuietly(moved, value);
            }
        }

        private static long? OnF4(long offset) => offset switch
        {
            0x00 or 0x04 or 0x10 or 0x14 or 0x24 or 0x44 => offset, // TR, DR, PRER, WUTR, WPR, ALRMASSR
            Control => F4Control,
            0x08 => 0x28, // SSR
            0x40 => 0x1C, // ALRMAR
            0x48 => 0x20, // ALRMBR
            0x4C => 0x48, // ALRMBSSR
            _ => null,
        };
    }
}
