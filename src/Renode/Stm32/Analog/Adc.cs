using System;
using System.Linq;
using Antmicro.Migrant;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// One ADC of an F1, or the three of an F4 or F7, which share a block of registers. A write to DR sets what
    /// conversions read where nothing is on the pin. Not emulated: the clock gate, dual modes, overrun, EXTI triggers.
    /// </summary>
    public sealed partial class Adc : ClockedPeripheral
    {
        private const int MostConverters = 3, Spacing = 0x100, CommonStatus = 0x300;
        private const double RoomTemperature = 25;

        private readonly int number;
        private readonly int count;

        [Transient] private Converter[]? converters;
        [Transient] private double degreesAboveRoom;

        /// <param name="number">Of the first converter: 1 for ADC1.</param>
        /// <param name="count">How many are in the block.</param>
        public Adc(Rcc rcc, int number = 1, int count = 1) : base(Check(rcc, number, count), UsualSize)
        {
            (this.number, this.count) = (number, count);
            Reset();
        }

        [DefaultInterrupt]
        public GPIO IRQ { get; } = new();

        public GPIO DmaRequest { get; } = new();

        public GPIO SecondDmaRequest { get; } = new();

        public GPIO ThirdDmaRequest { get; } = new();

        /// <summary>Of the chip, in °C.</summary>
        public double Temperature
        {
            get => RoomTemperature + degreesAboveRoom;
            set => degreesAboveRoom = value - RoomTemperature;
        }

        private Converter[] Converters =>
            converters ??= Enumerable.Range(0, count).Select(index => new Converter(this, index)).ToArray();

        // CSR has a byte for each converter.
        private uint CommonFlags => (uint)Converters.Select((each, index) => each.Flags << (8 * index)).Sum();

        public override void Reset()
        {
            base.Reset();
            Array.ForEach(Converters, converter => converter.Reset());
            UpdateOutputs();
        }

        private protected override uint Read(int offset)
        {
            CatchUp(Cpu.Now);
            var value = offset / Spacing < count ? Converters[offset / Spacing].Read(offset % Spacing)
                : offset == CommonStatus ? CommonFlags
                : Register(offset);
            UpdateOutputs();
            if (offset % Spacing == 0)
            {
                Cpu.Polling.ReadFlags(this, value, Converters.Min(converter => converter.ConversionEnd));
            }
            return value;
        }

        private protected override void Write(int offset, uint value)
        {
            CatchUp(Cpu.Now);
            if (offset / Spacing < count)
            {
                Converters[offset / Spacing].Write(offset % Spacing, value);
            }
            else
            {
                Register(offset) = value;
            }
            UpdateOutputs();
        }

        private protected override void OnAlarm(long time)
        {
            CatchUp(time);
            UpdateOutputs();
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("degreesAboveRoom", ref degreesAboveRoom);
            for (var index = 0; index < count; index++)
            {
                archive.Child($"converter{index}", Converters[index]);
            }
        }

        private static Rcc Check(Rcc rcc, int number, int count)
        {
            AdcLayout.Of(rcc.Family.Name, number);
            return number >= 1 && count >= 1 && count <= MostConverters + 1 - number
                ? rcc
                : throw new ConstructionException($"number is {number} and count is {count}. The ADCs are 1 to 3.");
        }

        private void CatchUp(long now)
        {
            foreach (var converter in Converters)
            {
                converter.CatchUp(now);
            }
        }

        private void UpdateOutputs()
        {
            var (isInterrupting, alarm) = (false, ClockBranch.Never);
            foreach (var converter in Converters)
            {
                isInterrupting |= converter.IsInterrupting;
                alarm = Math.Min(alarm, converter.NextAlarm);
            }
            IRQ.Set(isInterrupting);
            AlarmTime = alarm;
        }

        [LatePostDeserialization]
        private void ListenToTimers() => Array.ForEach(Converters, converter => converter.ChooseTriggers());
    }
}
