using System;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Peripherals.CPU;

namespace Antmicro.Renode.Peripherals.Analog
{
    /// <summary>The inputs of an AVR's ADC, which keep their voltages through a reset.</summary>
    public sealed partial class AvrAdc
    {
        internal const double MicrovoltsPerVolt = 1e6;
        private const decimal MostVolts = uint.MaxValue / (decimal)MicrovoltsPerVolt;

        private readonly ATmega cpu;

        public AvrAdc(ATmega cpu) => this.cpu = cpu;

        public int ADCChannelCount => cpu.Core.Adc.Channels;

        /// <summary>The volts on AVCC and AREF.</summary>
        public double ReferenceVoltage
        {
            get => cpu.Core.Adc.ReferenceVolts;
            set => cpu.Core.Adc.ReferenceVolts = value > 0
                ? value
                : throw new RecoverableException("The reference must be above 0. Give it in volts, such as 3.3.");
        }

        public void SetVoltage(decimal value, int channel) => SetADCValue(channel, value is >= 0 and <= MostVolts
            ? (uint)(value * (decimal)MicrovoltsPerVolt)
            : throw new RecoverableException($"An input cannot be at {value} V. Give it in volts, such as 2.5."));

        public decimal GetVoltage(int channel) => GetADCValue(channel) / (decimal)MicrovoltsPerVolt;

        /// <param name="value">In microvolts.</param>
        public void SetADCValue(int channel, uint value)
        {
            CheckChannel(channel);
            cpu.Shared.Post(core => core.Adc.SetInput(channel, value / MicrovoltsPerVolt));
        }

        public uint GetADCValue(int channel)
        {
            CheckChannel(channel);
            using var access = cpu.Shared.Enter();
            return (uint)Math.Round(cpu.Core.Adc.GetInput(channel) * MicrovoltsPerVolt);
        }

        /// <summary>The CPU resets the whole chip.</summary>
        public void Reset()
        {
        }

        internal void Tap(int channel, double volts) => cpu.Shared.Post(core => core.Adc.TapInput(channel, volts));

        private void CheckChannel(int channel)
        {
            if (channel < 0 || channel >= ADCChannelCount)
            {
                throw new RecoverableException($"'{nameof(channel)}' is not in [0, {ADCChannelCount - 1}] range");
            }
        }
    }
}
