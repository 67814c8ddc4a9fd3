using System;

namespace Antmicro.Renode.Peripherals.Stm32
{
    public sealed partial class Adc
    {
        // One conversion: how long it takes, what it finds, and how the result is laid out.
        private sealed partial class Converter
        {
            private const int MostBits = 12, FullScale = 1 << MostBits;
            private const int SensorChannel = 16, ReferenceChannel = 17, BatteryChannel = 18;
            private const int SampleTimesPerRegister = 10, SampleTimeBits = 3;
            private const long NotPoked = -1;

            private static readonly RegisterField WatchedChannel = new(Control1, 0, ChannelBits);

            private long poked = NotPoked;

            private int ResultBits => MostBits - 2 * Get(Layout.Resolution);

            // SMPR2 has the low channels, and SMPR1 before it the rest.
            private static RegisterField SampleTimeOf(int channel) => new(
                channel < SampleTimesPerRegister ? SampleTimes : SampleTimes - sizeof(uint),
                channel % SampleTimesPerRegister * SampleTimeBits, SampleTimeBits);

            private long ConversionTicks(int channel)
            {
                var prescaler = Layout.IsFirstGeneration ? adc.Rcc.Get(Layout.Prescaler) : Get(Layout.Prescaler);
                var sampling = Layout.SampleCycles[Get(SampleTimeOf(channel))];
                return 2L * (prescaler + 1) * (sampling + ResultBits + Layout.ExtraCycles);
            }

            private uint Convert(int channel, uint watchdogEnable, int? injectedOffset)
            {
                var wire = channel < Layout.Pins.Count ? adc.Rcc.Pins.WireOf(Layout.Pins[channel]) : null;
                var isPoked = poked != NotPoked && wire?.IsAttached != true;
                var volts = wire?.Volts(Cpu.SupplyVolts) ?? InternalVolts(channel);
                var code = (int)(isPoked ? poked : Math.Clamp(volts / Cpu.SupplyVolts * FullScale, 0, FullScale - 1));
                if (Has(Control1, watchdogEnable) && (!Has(Control1, WatchesOne) || Get(WatchedChannel) == channel)
                    && (code > this[HighThreshold] || code < this[LowThreshold]))
                {
                    this[Status] |= Watchdog;
                }
                if (isPoked)
                {
                    return (uint)poked;
                }

                // Six bits are aligned within a byte, and an injected result keeps a bit for its sign.
                var width = (ResultBits == 6 ? 8 : 16) - (injectedOffset == null ? 0 : 1);
                var result = (code >> (MostBits - ResultBits)) - (injectedOffset ?? 0);
                return (ushort)(Has(Control2, LeftAligned) ? result << (width - ResultBits) : result);
            }

            // The F407 has the sensor on channel 16. The F401, F411 and F446 share 18 with a quarter of VBAT.
            private double InternalVolts(int channel) => channel switch
            {
                _ when adc.number + index != 1 => 0,
                BatteryChannel when Get(Layout.BatteryOn) != 0 => Cpu.SupplyVolts / 4,
                _ when Get(Layout.SensorsOn) == 0 => 0,
                SensorChannel or BatteryChannel => Layout.SensorVolts + Layout.VoltsPerDegree * adc.degreesAboveRoom,
                ReferenceChannel => Layout.ReferenceVolts,
                _ => 0,
            };
        }
    }
}
