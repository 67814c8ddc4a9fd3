using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Peripherals.I2C;
using Antmicro.Renode.Peripherals.Video;
using RenodeLcd.Circuit;

namespace RenodeLcd.Wiring
{
    /// <summary>
    /// One of Renode's I2C peripherals on a bus of the circuit. This plugin's get each byte as it ends on the wire.
    /// Renode's own take each call for a whole transfer, so they get one at the STOP or repeated START.
    /// </summary>
    internal sealed class I2cPeripheralDevice : II2cDevice
    {
        private const int LongestTransfer = 4096;
        private const byte IdleBus = 0xFF;

        private readonly II2CPeripheral peripheral;
        private readonly List<byte> written;
        private readonly List<byte> unread;

        /// <param name="written">The master keeps this and the next, so that they go into its snapshots.</param>
        public I2cPeripheralDevice(II2CPeripheral peripheral, List<byte> written, List<byte> unread)
        {
            (this.peripheral, this.written, this.unread) = (peripheral, written, unread);
            TakesSingleBytes = peripheral.GetType().Assembly == typeof(I2cPeripheralDevice).Assembly;
        }

        public bool TakesSingleBytes { get; init; }

        public void ExpectStart()
        {
            if (peripheral is CharacterDisplay lcd)
            {
                using var access = lcd.Host.Enter();
                lcd.Host.Source.NoteBusStart();
            }
        }

        // This display cannot be read, and takes the byte after any START for a control byte.
        public bool Start(bool isRead)
        {
            if (peripheral is not Aip31068Lcd)
            {
                return true;
            }
            peripheral.FinishTransmission();
            return !isRead;
        }

        public bool Write(byte value)
        {
            written.Add(value);
            if (TakesSingleBytes || written.Count == LongestTransfer)
            {
                HandOver();
            }
            return true;
        }

        // Some devices answer with a whole register, however few bytes are asked for.
        public byte Read()
        {
            if (unread.Count == 0)
            {
                unread.AddRange(peripheral.Read(1).DefaultIfEmpty(IdleBus));
            }
            var value = unread[0];
            unread.RemoveAt(0);
            return value;
        }

        // FinishTransmission would make a device forget the register address that it was just given.
        public void Restart()
        {
            HandOver();
            unread.Clear();
        }

        public void Finish()
        {
            Restart();
            peripheral.FinishTransmission();
        }

        private void HandOver()
        {
            if (written.Count > 0)
            {
                var bytes = written.ToArray();
                written.Clear();
                peripheral.Write(bytes);
            }
        }
    }
}
