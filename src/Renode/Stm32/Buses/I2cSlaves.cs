using System;
using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Peripherals.I2C;
using RenodeLcd.Circuit;
using RenodeLcd.State;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>The bus behind an I2C master, on its pins. It is made on first use, once the ports are there.</summary>
    internal sealed class I2cSlaves : IPersistent
    {
        private readonly List<byte> written = new();
        private readonly List<byte> unread = new();
        private byte[] savedBus = Array.Empty<byte>();

        public I2cBus? Bus { get; private set; }

        public I2cBus Connect(ChipPins pins, GatedPeripheral master, IDictionary<int, II2CPeripheral> children)
        {
            Bus = new I2cBus();
            if (pins.RowOf(master) is { } row)
            {
                foreach (var (scl, sda) in row.Signals[0].Zip(row.Signals[1], (a, b) => (a.Pin, b.Pin)).Distinct())
                {
                    if (pins.WireOf(scl) is { } clock && pins.WireOf(sda) is { } data)
                    {
                        Bus.AddPins(clock, data);
                    }
                }
            }
            foreach (var (address, peripheral) in children)
            {
                Attach(address, peripheral);
            }
            if (savedBus.Length > 0)
            {
                StateArchive.Restore(Bus, savedBus);
            }
            return Bus;
        }

        /// <summary>Only Renode's own models get whole transfers. A user's may be timing the bytes.</summary>
        public void Attach(int address, II2CPeripheral peripheral) =>
            Bus!.Attach(address, new I2cPeripheralDevice(peripheral, written, unread)
            {
                TakesSingleBytes = peripheral.GetType().Assembly != typeof(II2CPeripheral).Assembly,
            });

        public void Persist(StateArchive archive)
        {
            savedBus = archive.Bytes("bus", Bus == null ? savedBus : StateArchive.Save(Bus));
            Persist(archive, "written", written);
            Persist(archive, "unread", unread);
        }

        private static void Persist(StateArchive archive, string name, List<byte> bytes)
        {
            var saved = archive.Bytes(name, bytes.ToArray());
            bytes.Clear();
            bytes.AddRange(saved);
        }
    }
}
