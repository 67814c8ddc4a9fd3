using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.I2C;
using Antmicro.Renode.Peripherals.SPI;

namespace Antmicro.Renode.Peripherals.Mocks
{
    /// <summary>
    /// A device for stm32-buses.robot. It notes when each byte arrives, and answers 1, 2, 3 and so on.
    /// </summary>
    public class BusRecorder : II2CPeripheral, ISPIPeripheral
    {
        private readonly IMachine machine;
        private readonly List<(char Letter, ulong Time)> arrivals = new();

        public BusRecorder(IMachine machine) => this.machine = machine;

        /// <summary>The letters received, with a full stop for the end of each transmission.</summary>
        public string Text { get; private set; } = "";

        public byte Answers { get; private set; }

        public ulong NanosecondsBetween(string first, string second) => TimeOf(second[0]) - TimeOf(first[0]);

        public void Write(byte[] data)
        {
            arrivals.AddRange(data.Select(letter => ((char)letter, machine.ElapsedVirtualTime.TimeElapsed.Ticks)));
            Text += string.Concat(data.Select(letter => (char)letter));
        }

        public byte[] Read(int count) => Enumerable.Range(0, count).Select(_ => ++Answers).ToArray();

        public byte Transmit(byte data)
        {
            Write(new[] { data });
            return ++Answers;
        }

        public void FinishTransmission() => Text += ".";

        public void Reset()
        {
        }

        private ulong TimeOf(char letter) => arrivals.Single(arrival => arrival.Letter == letter).Time;
    }
}
