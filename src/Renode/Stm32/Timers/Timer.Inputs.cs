using Antmicro.Migrant;

namespace Antmicro.Renode.Peripherals.Stm32
{
    // What the timer makes of edges on its pins (RM0008, 15.3.3, 15.3.5, 15.3.6, 15.3.12 and 15.3.14).
    public sealed partial class Timer
    {
        private const uint FirstInput = 1 << 0, SecondInput = 1 << 1, ExternalTrigger = 1 << 4;
        private const uint ExternalTriggerInverted = 1 << 15, TriggerFlag = 1 << 6, FirstOvercapture = 1 << 9;

        private static readonly RegisterField SlaveChoice = new(SlaveMode, 0, 3), TriggerChoice = new(SlaveMode, 4, 3);
        private static readonly RegisterField ExternalPrescaler = new(SlaveMode, 12, 2);

        // A byte for each channel's prescaler.
        [Transient] private uint edgeCounts;
        [Transient] private uint externalEdges;
        [Transient] private bool isGateClosed;

        private enum Slave
        {
            None,
            EncoderOnFirst,
            EncoderOnSecond,
            EncoderOnBoth,
            Reset,
            Gated,
            Trigger,
            ExternalClock,
        }

        private enum TriggerInput
        {
            EveryEdgeOfFirst = 4,
            First = 5,
            Second = 6,
            External = 7,
        }

        // CCxS. A channel captures from its own pin, its neighbour's or the trigger.
        private enum CaptureSource
        {
            None,
            OwnPin,
            NeighboursPin,
            Trigger,
        }

        private Slave Mode => (Slave)Get(SlaveChoice);

        private TriggerInput Trigger => (TriggerInput)Get(TriggerChoice);

        private bool IsEncoder => Mode is >= Slave.EncoderOnFirst and <= Slave.EncoderOnBoth;

        private uint TriggerSignal => Mode < Slave.Reset ? 0 : Trigger switch
        {
            TriggerInput.EveryEdgeOfFirst or TriggerInput.First => FirstInput,
            TriggerInput.Second => SecondInput,
            TriggerInput.External => ExternalTrigger,
            _ => 0,
        };

        internal override void OnInputEdges(uint edges, uint levels)
        {
            if (!IsClocked)
            {
                return;
            }
            CatchUp(Cpu.Timeline.Now);
            for (var channel = 0; channel < Channels; channel++)
            {
                var signal = SignalOf(channel);
                if ((edges & signal) != 0 && Has(channel, OutputEnable)
                    && IsActiveEdge(channel, (levels & signal) != 0))
                {
                    CountTowardsCapture(channel);
                }
            }

            var isExternalTick = (edges & ExternalTrigger) != 0 && IsTriggerHigh(ExternalTrigger, levels)
                && ++externalEdges % (1u << Get(ExternalPrescaler)) == 0;
            if (IsEncoder)
            {
                FollowEncoder(edges, levels);
            }
            else if ((edges & TriggerSignal) != 0 && (Mode == Slave.Gated || IsTriggerEdge(levels, isExternalTick)))
            {
                FollowTrigger();
            }
            if (isExternalTick && IsSet(SlaveMode, ExternalClockEnable) && !isGateClosed)
            {
                CountEdge();
            }
            UpdateOutputs();
        }

        private uint InputSignals()
        {
            var signals = TriggerSignal | (IsEncoder ? FirstInput | SecondInput : 0)
                | (IsSet(SlaveMode, ExternalClockEnable) ? ExternalTrigger : 0);
            for (var channel = 0; channel < Channels; channel++)
            {
                signals |= SignalOf(channel);
            }
            return signals;
        }

        private CaptureSource CaptureSourceOf(int channel) => (CaptureSource)(ModeOf(channel) & 3);

        private uint EdgesPerCapture(int channel) => 1u << (int)(ModeOf(channel) >> 2 & 3);

        private uint SignalOf(int channel) => CaptureSourceOf(channel) switch
        {
            CaptureSource.OwnPin => 1u << channel,
            CaptureSource.NeighboursPin => 1u << (channel ^ 1),
            _ => 0,
        };

        private bool IsTriggerEdge(uint levels, bool isExternalTick) => Trigger switch
        {
            TriggerInput.First => IsActiveEdge(0, (levels & FirstInput) != 0),
            TriggerInput.Second => IsActiveEdge(1, (levels & SecondInput) != 0),
            TriggerInput.External => isExternalTick,
            _ => true,
        };

        private bool IsActiveEdge(int channel, bool isRising) => isRising != Has(channel, Inverted)
            || (Has(channel, Inverted) && Has(channel, ComplementInverted) && ChipPins.Map.CapturesBothEdges);

        private bool IsTriggerHigh(uint signal, uint levels)
        {
            var isInverted = signal == ExternalTrigger
                ? IsSet(SlaveMode, ExternalTriggerInverted)
                : Has(signal == FirstInput ? 0 : 1, Inverted);
            return ((levels & signal) != 0) != isInverted;
        }

        private void UpdateGate() =>
            isGateClosed = Mode == Slave.Gated && TriggerSignal != 0 && !IsTriggerHigh(TriggerSignal, Pins.InputLevels);

        private void CountTowardsCapture(int channel)
        {
            var position = 8 * channel;
            var edges = ((byte)(edgeCounts >> position) + 1u) % EdgesPerCapture(channel);
            edgeCounts = (edgeCounts & ~(0xFFu << position)) | (edges << position);
            if (edges == 0)
            {
                Capture(channel);
            }
        }

        private void Capture(int channel)
        {
            CompareValue(channel) = Register(Count);
            Register(Status) |= (IsSet(Status, CompareFlag(channel)) ? FirstOvercapture << channel : 0)
                | CompareFlag(channel);
            newEvents |= CompareFlag(channel);
        }

        private void FollowEncoder(uint edges, uint levels)
        {
            var differ = IsTriggerHigh(FirstInput, levels) != IsTriggerHigh(SecondInput, levels);
            if ((edges & (FirstInput | SecondInput)) is (FirstInput or SecondInput) and var moved)
            {
                SetFlags(Control, CountDown, differ != (moved == FirstInput));
                // An encoder mode's number has a bit for each input whose edges count.
                if (((uint)Mode & moved) != 0)
                {
                    CountEdge();
                }
            }
        }

        private void FollowTrigger()
        {
            Register(Status) |= TriggerFlag;
            for (var channel = 0; channel < Channels; channel++)
            {
                if (CaptureSourceOf(channel) == CaptureSource.Trigger && Has(channel, OutputEnable))
                {
                    CountTowardsCapture(channel);
                }
            }
            switch (Mode)
            {
                case Slave.Reset:
                    GenerateEvents(UpdateFlag);
                    break;
                case Slave.Trigger:
                    Register(Control) |= Enable;
                    break;
                case Slave.ExternalClock when !IsSet(SlaveMode, ExternalClockEnable):
                    CountEdge();
                    break;
            }
        }

        private void CountEdge()
        {
            if (!IsSet(Control, Enable) || top == 0 || ++prescalerCount < divider)
            {
                return;
            }
            prescalerCount = 0;
            if (StepsToWrap == 1)
            {
                Wrap();
            }
            else
            {
                Step(1);
            }
        }
    }
}
