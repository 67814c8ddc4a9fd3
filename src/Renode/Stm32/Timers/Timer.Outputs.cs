using System;
using Antmicro.Migrant;

namespace Antmicro.Renode.Peripherals.Stm32
{
    // What the channels put on their pins (RM0008, 14.3.8 to 14.3.11), and the events that start an ADC.
    public sealed partial class Timer
    {
        private const int MasterMode = 0x04, ChannelEnable = 0x20, BreakAndDeadTime = 0x44;
        private const uint MainOutputEnable = 1 << 15;
        private const uint OutputEnable = 1 << 0, Inverted = 1 << 1, ComplementEnable = 1 << 2;
        private const uint ComplementInverted = 1 << 3;
        private const int FirstComplement = 5, Complements = 3;

        // Bit 0 is TRGO, and bit n is channel n, as in SR.
        private const uint TriggerOutput = 1 << 0;

        private static readonly RegisterField MasterChoice = new(MasterMode, 4, 3);

        [Transient] private uint references;
        [Transient] private uint newEvents;
        [Transient] private bool hasAttachedOutputs;

        private enum OutputMode
        {
            Frozen,
            SetOnMatch,
            ClearOnMatch,
            Toggle,
            ForcedLow,
            ForcedHigh,
            Pwm1,
            Pwm2,
        }

        private enum TriggerSource
        {
            Reset = 0,
            Update = 2,
            FirstMatch = 3,
            FirstReference = 4,
        }

        /// <summary>Bit 0 is TRGO, and bit n is channel n. With a listener, the timer wakes for every event.</summary>
        [field: Transient]
        private event Action<uint>? Triggered;

        private bool HasComplements => Pins.Row?.Signals.Length > FirstComplement;

        private bool IsFollowed => hasAttachedOutputs || Triggered != null;

        private TriggerSource MasterSource => (TriggerSource)Get(MasterChoice);

        internal void Listen(Action<uint> listener)
        {
            CatchUp(Cpu.Now);
            newEvents = 0;
            Triggered += listener;
            OnFrequencyChanged();
        }

        internal void StopListening(Action<uint> listener) => Triggered -= listener;

        internal override void OnPinsRouted()
        {
            hasAttachedOutputs = (Pins.Attached & OutputSignals().Used) != 0;
            OnFrequencyChanged();
        }

        /// <summary>The channel's byte of CCMR.</summary>
        private uint ModeOf(int channel) => (byte)(Register(CompareMode + channel / 2 * 4) >> (channel % 2 * 8));

        private OutputMode OutputModeOf(int channel) => (OutputMode)(ModeOf(channel) >> 4 & 7);

        private bool IsInput(int channel) => CaptureSourceOf(channel) != CaptureSource.None;

        private bool Has(int channel, uint option) => IsSet(ChannelEnable, option << 4 * channel);

        private void NoteTrigger(TriggerSource source) => newEvents |= MasterSource == source ? TriggerOutput : 0;

        private void Match(int channel)
        {
            Register(Status) |= CompareFlag(channel);
            newEvents |= CompareFlag(channel);
            if (channel == 0)
            {
                NoteTrigger(TriggerSource.FirstMatch);
            }
            SetReference(channel, OutputModeOf(channel) switch
            {
                OutputMode.SetOnMatch => true,
                OutputMode.ClearOnMatch => false,
                OutputMode.Toggle => !IsActive(channel),
                _ => IsActive(channel),
            });
        }

        private bool IsActive(int channel) => (references >> channel & 1) != 0;

        private void SetReference(int channel, bool isActive)
        {
            if (isActive && !IsActive(channel))
            {
                NoteTrigger(TriggerSource.FirstReference + channel);
            }
            references = isActive ? references | 1u << channel : references & ~(1u << channel);
        }

        private void UpdateReferences()
        {
            for (var channel = 0; channel < Channels; channel++)
            {
                var compare = CompareValue(channel);
                var isBelow = IsSet(Control, CountDown) ? Register(Count) <= compare && compare != 0
                    : Register(Count) < compare;
                SetReference(channel, !IsInput(channel) && OutputModeOf(channel) switch
                {
                    OutputMode.ForcedLow => false,
                    OutputMode.ForcedHigh => true,
                    OutputMode.Pwm1 => isBelow,
                    OutputMode.Pwm2 => !isBelow,
                    _ => IsActive(channel),
                });
            }
        }

        private (uint Used, uint Levels) OutputSignals()
        {
            var (used, levels) = (0u, 0u);
            if (Register(ChannelEnable) == 0 || (HasComplements && !IsSet(BreakAndDeadTime, MainOutputEnable)))
            {
                return default;
            }
            for (var channel = 0; channel < Channels; channel++)
            {
                var isOn = !IsInput(channel) && Has(channel, OutputEnable);
                used |= isOn ? 1u << channel : 0;
                levels |= IsActive(channel) != Has(channel, Inverted) ? 1u << channel : 0;
                if (channel < Complements && HasComplements && !IsInput(channel) && Has(channel, ComplementEnable))
                {
                    var signal = 1u << (FirstComplement + channel);
                    used |= signal;
                    // CHxN is the opposite of CHx only while both are enabled.
                    levels |= IsActive(channel) ^ isOn ^ Has(channel, ComplementInverted) ? signal : 0;
                }
            }
            return (used, levels);
        }

        private void UpdatePins()
        {
            UpdateReferences();
            var (used, levels) = OutputSignals();
            var inputs = InputSignals() & ~used;
            Pins.Use(used, levels, inputs, watched: inputs);
            hasAttachedOutputs = used != 0 && (Pins.Attached & used) != 0;
            if (newEvents is not 0 and var events)
            {
                newEvents = 0;
                Triggered?.Invoke(events);
            }
        }
    }
}
