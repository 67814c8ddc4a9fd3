using System;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Video;
using RenodeLcd.Lcd.Backpacks;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.I2C
{
    public abstract class I2cBackpackLcd : BackpackLcd, II2CPeripheral
    {
        private const int BitsPerByte = 9;

        // A start, the address with its acknowledge, and the stop of the transfer before.
        private const int BitsPerTransfer = 1 + BitsPerByte + 1;
        private const double StandardMode = 100_000;

        private protected I2cBackpackLcd(
            IMachine machine, string? backpack, double? busFrequency, string? module, string? size, string? controller,
            string? rom, double? oscillator, double? supply, bool coldStart, Timing timing, string? theme)
            : base(
                machine, backpack, busFrequency, module, size, controller, rom, oscillator, supply, coldStart, timing,
                theme)
        {
        }

        private I2cBackpack Chip => (I2cBackpack)Backpack;

        public void Write(byte[] data)
        {
            var isWholeTransfer = Master is not IPacedBus && (data.Length > 1 || Master is STM32F4_I2C);
            using var access = Host.Enter();
            TimeAfter(BitsPerTransfer, access);
            foreach (var value in data)
            {
                Chip.Write(value, TimeAfter(BitsPerByte, access));
            }
            if (isWholeTransfer)
            {
                Chip.EndTransfer();
            }
        }

        public byte[] Read(int count = 1)
        {
            var data = new byte[Math.Max(count, 0)];
            using var access = Host.Enter();
            Chip.EndTransfer();
            TimeAfter(BitsPerTransfer, access);
            for (var index = 0; index < data.Length; index++)
            {
                data[index] = Chip.Read(TimeAfter(BitsPerByte, access));
            }
            return data;
        }

        public void FinishTransmission()
        {
            using var access = Host.Enter();
            Chip.EndTransfer();
        }

        // RM0090, 27.6.2 and 27.6.8: Renode's STM32 master ignores its speed, but keeps what firmware set.
        private protected override double GuessBusFrequency()
        {
            const int Control2 = 0x04, ClockControl = 0x1C;
            const uint FastMode = 1 << 15, LongDuty = 1 << 14;
            if (Master is not STM32F4_I2C master)
            {
                return StandardMode;
            }
            var (megahertz, control) = (master.ReadDoubleWord(Control2) & 0x3F, master.ReadDoubleWord(ClockControl));
            var clocksPerBit = (control & 0xFFF) * ((control & FastMode) == 0 ? 2 : (control & LongDuty) == 0 ? 3 : 25);
            return megahertz == 0 || clocksPerBit == 0 ? StandardMode : megahertz * 1e6 / clocksPerBit;
        }
    }
}
