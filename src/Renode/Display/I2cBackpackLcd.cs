using System;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Video;
using RenodeLcd.Compatibility;
using RenodeLcd.Lcd.Backpacks;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.I2C
{
    /// <summary>
    /// A display on an I2C bus. Behind a master that takes no time, each byte gets the time that it would take.
    /// </summary>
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
            machine.PeripheralsChanged += MeetMaster;
        }

        private I2cBackpack Chip => (I2cBackpack)Backpack;

        public void Write(byte[] data)
        {
            var isWholeTransfer = Master is not IPacedBus && (data.Length > 1 || StockI2c.Is(Master));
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

        private protected override double GuessBusFrequency() => StockI2c.SpeedOf(Master) ?? StandardMode;

        // Firmware sets the speed long before it first calls the backpack.
        private void MeetMaster(IMachine changed, PeripheralsChangedEventArgs change)
        {
            if (change.Peripheral == this)
            {
                changed.PeripheralsChanged -= MeetMaster;
                StockI2c.Mend(changed, Master);
            }
        }
    }
}
