using System;
using System.Collections.Generic;
using Antmicro.Migrant;
using RenodeLcd.Circuit;

namespace Antmicro.Renode.Peripherals.Stm32
{
    // One conversion: how long it takes, what it finds, and how the result is laid out.
    public sealed partial class NewerAdc
    {
        private const int MoreSettings = 0x10, SampleTimes = 0x14, CommonControl = 0x08;
        private const uint LeftAligned = 1 << 5, WatchesOne = 1 << 22, Oversamples = 1 << 0;
        private const int MostBits = 12, FullScale = 1 << MostBits;
        private const long NotPoked = -1, NanosecondsPerSecond = 1_000_000_000;
        private const double CalibrationTemperature = 30;

        private static readonly RegisterField ReferenceOn = new(CommonControl, 22), SensorOn = new(CommonControl, 23);
        private static readonly RegisterField BatteryOn = new(CommonControl, 24), Prescaler = new(CommonControl, 18, 4);
        private static readonly RegisterField CommonClockMode = new(CommonControl, 16, 2);

        [Transient] private long poked;
        [Transient] private double temperature;

        private int ResultBits => MostBits - 2 * Bits(Settings, 3, 2);

        private bool IsOversampling => !IsInjecting && IsSet(MoreSettings, Oversamples);

        private int Samples => IsOversampling ? 2 << Bits(MoreSettings, 2, 3) : 1;

        private long Hertz => (Layout.HasRanks ? common.Get(CommonClockMode) : Bits(MoreSettings, 30, 2)) switch
        {
            0 => Layout.OwnHertz(Rcc) / Prescalers.Divider(common.Get(Prescaler)),
            3 => BusClock.Hertz / (Layout.HasRanks ? 4 : 1),
            var mode => BusClock.Hertz / (Layout.HasRanks ? mode : 2 * mode),
        };

        private long ConversionNanoseconds(int channel)
        {
            // A G0 has two sample times, and a bit for each channel that chooses between them.
            var setting = Layout.HasRanks
                ? Bits(SampleTimes + channel / 10 * 4, channel % 10 * 3, 3)
                : Bits(SampleTimes, 4 * Bits(SampleTimes, 8 + channel, 1), 3);
            var cycles = Samples * (Layout.SampleCycles[setting] + ResultBits + 1);
            return cycles * NanosecondsPerSecond / Math.Max(Hertz, 1);
        }

        private uint Convert(int channel, uint watchdogEnable)
        {
            var (wire, other) = (WireOf(Layout.Pins, channel), WireOf(Layout.OtherPins, channel));
            wire = wire?.IsAttached != true && other?.IsAttached == true ? other : wire;
            var isPoked = poked != NotPoked && wire?.IsAttached != true;
            var volts = wire?.Volts(Cpu.SupplyVolts) ?? InternalVolts(channel);
            var code = (int)(isPoked ? poked : Math.Clamp(volts / Cpu.SupplyVolts * FullScale, 0, FullScale - 1));
            if (IsSet(Settings, watchdogEnable) && (!IsSet(Settings, WatchesOne) || Bits(Settings, 26, 5) == channel)
                && (code < Bits(Thresholds, 0, MostBits) || code > Bits(Thresholds, 16, MostBits)))
            {
                Register(Status) |= Watchdog;
            }

            // Six bits are aligned within a byte.
            var result = code >> MostBits - ResultBits;
            return isPoked ? (uint)poked : (ushort)(IsOversampling ? result * Samples >> Bits(MoreSettings, 5, 4)
                : IsSet(Settings, LeftAligned) ? result << (ResultBits == 6 ? 8 : 16) - ResultBits
                : result);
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
