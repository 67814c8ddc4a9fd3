using System;
using System.Collections.Generic;
using Antmicro.Migrant;
using RenodeLcd;
using RenodeLcd.Circuit;

namespace Antmicro.Renode.Peripherals.Stm32
{
    // One conversion: how long it takes, what it finds, and how the result is laid out.
    public sealed partial class NewerAdc
    {
        private const int MoreSettings = 0x10, SampleTimes = 0x14, CommonControl = 0x08;
        private const uint LeftAligned = 1 << 5, WatchesOne = 1 << 22, Oversamples = 1 << 0;
        private const int MostBits = 12, FullScale = 1 << MostBits;
        private const int SampleTimesPerRegister = 10, SampleTimeBits = 3, FirstSampleTimeChoice = 8;
        private const long NotPoked = -1;
        private const double CalibrationTemperature = 30;

        private static readonly RegisterField ReferenceOn = new(CommonControl, 22), SensorOn = new(CommonControl, 23);
        private static readonly RegisterField BatteryOn = new(CommonControl, 24), Prescaler = new(CommonControl, 18, 4);
        private static readonly RegisterField CommonClockMode = new(CommonControl, 16, 2);
        private static readonly RegisterField OwnClockMode = new(MoreSettings, 30, 2);
        private static readonly RegisterField Resolution = new(Settings, 3, 2), WatchedChannel = new(Settings, 26, 5);
        private static readonly RegisterField OversamplingRatio = new(MoreSettings, 2, 3);
        private static readonly RegisterField OversamplingShift = new(MoreSettings, 5, 4);
        private static readonly RegisterField LowThreshold = new(Thresholds, 0, MostBits);
        private static readonly RegisterField HighThreshold = new(Thresholds, 16, MostBits);

        [Transient] private long poked;
        [Transient] private double temperature;

        private int ResultBits => MostBits - 2 * Get(Resolution);

        private bool IsOversampling => !IsInjecting && IsSet(MoreSettings, Oversamples);

        private int Samples => IsOversampling ? 2 << Get(OversamplingRatio) : 1;

        private long Hertz => (Layout.HasRanks ? common.Get(CommonClockMode) : Get(OwnClockMode)) switch
        {
            0 => Layout.OwnHertz(Rcc) / Prescalers.Divider(common.Get(Prescaler)),
            3 => BusClock.Hertz / (Layout.HasRanks ? 4 : 1),
            var mode => BusClock.Hertz / (Layout.HasRanks ? mode : 2 * mode),
        };

        // A G0 has two sample times, a nibble apart, and a bit for each channel that chooses between them.
        private RegisterField SampleTimeOf(int channel) => Layout.HasRanks
            ? new(SampleTimes + channel / SampleTimesPerRegister * sizeof(uint),
                channel % SampleTimesPerRegister * SampleTimeBits, SampleTimeBits)
            : new(SampleTimes, 4 * Get(new(SampleTimes, FirstSampleTimeChoice + channel)), SampleTimeBits);

        private long ConversionNanoseconds(int channel)
        {
            var cycles = Samples * (Layout.SampleCycles[Get(SampleTimeOf(channel))] + ResultBits + 1);
            return cycles * Duration.Second / Math.Max(Hertz, 1);
        }

        private uint Convert(int channel, uint watchdogEnable)
        {
            var (wire, other) = (WireOf(Layout.Pins, channel), WireOf(Layout.OtherPins, channel));
            wire = wire?.IsAttached != true && other?.IsAttached == true ? other : wire;
            var isPoked = poked != NotPoked && wire?.IsAttached != true;
            var volts = wire?.Volts(Cpu.SupplyVolts) ?? InternalVolts(channel);
            var code = (int)(isPoked ? poked : Math.Clamp(volts / Cpu.SupplyVolts * FullScale, 0, FullScale - 1));
            if (IsSet(Settings, watchdogEnable) && (!IsSet(Settings, WatchesOne) || Get(WatchedChannel) == channel)
                && (code < Get(LowThreshold) || code > Get(HighThreshold)))
            {
                Register(Status) |= Watchdog;
            }

            return isPoked ? (uint)poked : (ushort)LayOut(code >> (MostBits - ResultBits));
        }

        private int LayOut(int result)
        {
            if (IsOversampling)
            {
                return (result * Samples) >> Get(OversamplingShift);
            }

            // Six bits are aligned within a byte.
            var width = ResultBits == 6 ? 8 : 16;
            return IsSet(Settings, LeftAligned) ? result << (width - ResultBits) : result;
        }

        private Wire? WireOf(IReadOnlyList<PortPin> pins, int channel) =>
            channel < pins.Count ? ChipPins.WireOf(pins[channel]) : null;

        private double InternalVolts(int channel)
        {
            var inner = Layout.Internal;
            return channel == inner.Reference ? common.Get(ReferenceOn) * inner.ReferenceVolts
                : channel == inner.Battery ? common.Get(BatteryOn) * Cpu.SupplyVolts / inner.BatteryDivider
                : channel == inner.Sensor && common.Get(SensorOn) != 0
                    ? inner.SensorVolts + inner.VoltsPerDegree * (temperature - CalibrationTemperature)
                : 0;
        }
    }
}
