using System.Runtime.InteropServices;
using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// The volts on the ADC's pins. A voltage that was set here gives way to an output and to an analog part, and beats the
/// wire's digital level. A floating pin has 0 V.
/// </summary>
internal sealed class AnalogInputs(AdcDescription description, ChipParts parts) : IOnChipPeripheral
{
    private const long HalfTap = 100 * Duration.Millisecond;

    private readonly double[] volts = new double[description.Channels];
    private readonly bool[] isSet = new bool[description.Channels];
    private readonly List<int> tapChannels = [];
    private readonly List<double> tapVolts = [];

    // Of the first tap in the queue, in the oscillator's periods.
    private TapPhase phase;
    private long phaseEnd;

    private enum TapPhase
    {
        Waiting,
        Down,
        Up,
    }

    /// <summary>By channel, for those whose pins belong to no port.</summary>
    public WirePort Wires { get; } = new(description.Channels, parts.Ports.Values.First().Wires.Timeline);

    public double this[int channel]
    {
        get => volts[channel];
        set => (volts[channel], isSet[channel]) = (value, true);
    }

    /// <summary>
    /// Pulls a channel down for 100 ms and lets it go for as long, after any earlier taps. Each half is timed from the
    /// first conversion that sees it, so that firmware sees both however seldom it looks.
    /// </summary>
    public void Tap(int channel, double downTo)
    {
        tapChannels.Add(channel);
        tapVolts.Add(downTo);
    }

    public double Sample(int channel, double supplyVolts)
    {
        var ceiling = FollowTaps(channel);
        var wire = channel < description.Pins.Length ? parts.WireOf(description.Pins[channel]) : Wires[channel];
        var isOverridden = isSet[channel] && wire.SourceVolts is null;
        return wire.IsDrivenByChip
            ? wire.Volts(supplyVolts)
            : Math.Min(ceiling, isOverridden ? volts[channel] : wire.Volts(supplyVolts));
    }

    public void Reset()
    {
        tapChannels.Clear();
        tapVolts.Clear();
        phase = TapPhase.Waiting;
    }

    public void Persist(StateArchive archive)
    {
        archive.Values<double>("inputVolts", volts);
        for (var channel = 0; channel < volts.Length; channel++)
        {
            // All that an older snapshot tells.
            isSet[channel] |= volts[channel] != 0;
        }
        archive.Values<bool>("isInputSet", isSet);

        var taps = archive.Value("taps", tapChannels.Count);
        CollectionsMarshal.SetCount(tapChannels, taps);
        CollectionsMarshal.SetCount(tapVolts, taps);
        archive.Values("tapChannels", CollectionsMarshal.AsSpan(tapChannels));
        archive.Values("tapVolts", CollectionsMarshal.AsSpan(tapVolts));
        archive.Value("tapPhase", ref phase);
        archive.Value("tapPhaseEnd", ref phaseEnd);
    }

    /// <summary>Returns the most volts that the channel can have now.</summary>
    private double FollowTaps(int channel)
    {
        var now = parts.Clock.Periods;
        if (phase == TapPhase.Up && now >= phaseEnd)
        {
            tapChannels.RemoveAt(0);
            tapVolts.RemoveAt(0);
            phase = TapPhase.Waiting;
        }
        if (tapChannels.Count == 0 || tapChannels[0] != channel)
        {
            return double.PositiveInfinity;
        }
        if (phase == TapPhase.Waiting || now >= phaseEnd)
        {
            (phase, phaseEnd) = (phase + 1, now + parts.Clock.ToPeriods(HalfTap));
        }
        return phase == TapPhase.Down ? tapVolts[0] : double.PositiveInfinity;
    }
}
