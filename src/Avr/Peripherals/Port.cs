using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// "I/O-Ports". A pin changes at the end of the write, and PINx shows that a cycle later. A floating input reads 0.
/// Bit n of every mask is pin n.
/// </summary>
internal sealed class Port : IOnChipPeripheral
{
    private static readonly PortAdvice Advice = new(
        "set its bit in the port's DDR",
        "write JTD twice within four cycles at the start of main, or unprogram the JTAGEN fuse");

    private readonly Clock clock;
    private readonly IoRegister direction;
    private readonly IoRegister output;
    private readonly Bit pullUpDisable;

    private byte forcedInputs;
    private byte forcedOutputs;
    private byte forcedPullUps;
    private byte overriddenPins;
    private byte overridingLevels;
    private byte takenAsShipped;
    private byte synchronisedLevels;
    private long changedAt = -1;

    public Port(PortDescription description, bool hasPinToggling, IoSpace io, Clock clock, Timeline timeline)
    {
        this.clock = clock;
        (Letter, PinCount) = description;
        Wires = new WirePort(PinCount, timeline) { Advice = Advice };
        Wires.LevelsChanged += Synchronise;
        direction = io.Register($"DDR{Letter}");
        output = io.Register($"PORT{Letter}");
        pullUpDisable = io.Bit("PUD");
        direction.WritableBits = output.WritableBits = (byte)((1 << PinCount) - 1);
        direction.Changed += Update;
        output.Changed += Update;
        pullUpDisable.Register.Changed += Update;

        var input = io.Register($"PIN{Letter}");
        input.WritableBits = 0;
        // "Reading the Pin Value": the synchroniser hides a change from the very next instruction.
        input.Source = () => clock.Now > changedAt ? PinLevels : synchronisedLevels;
        input.Reading += AnnounceSampling;
        input.Forecaster = () => clock.Now > changedAt && !Wires.HeedsSamples ? new Forecast(input.Peek()) : null;
        if (hasPinToggling)
        {
            input.Written += pins => output.Write((byte)(output.Value ^ pins));
        }
    }

    /// <summary>
    /// Raised once for each store, compare match or reset that changes <see cref="DrivenPins"/>,
    /// <see cref="OutputLevels"/> or <see cref="PulledUpPins"/>. The clock stands at the cycle of the edge.
    /// </summary>
    public event Action? OutputsChanged;

    public char Letter { get; }

    public int PinCount { get; }

    public byte DrivenPins { get; private set; }

    /// <summary>0 for a pin that is not driven.</summary>
    public byte OutputLevels { get; private set; }

    public byte PulledUpPins { get; private set; }

    public WirePort Wires { get; }

    public byte PinLevels => (byte)Wires.Levels;

    private int TakenPins => overriddenPins | forcedInputs | forcedOutputs;

    /// <summary>
    /// "Alternate Port Functions": a peripheral takes over from PORTx, from DDRx or from both. With neither, it gives
    /// the pin back.
    /// </summary>
    /// <param name="yields">For a timer, whose output counts only where no other peripheral has the pin.</param>
    public void Claim(int number, string owner, bool? level, bool? isOutput, bool yields)
    {
        var (wire, wants) = (Wires[number], (level ?? isOutput) is not null);
        var pin = (byte)wire.Mask;
        var staysWithOther = wire.Owner is { } present && present != owner && (yields || !wants);
        var staysWithPort = wire.Owner is null && !wants && (TakenPins & pin) == 0;
        if (staysWithOther || staysWithPort)
        {
            return;
        }
        wire.Owner = wants ? owner : null;
        overriddenPins = With(overriddenPins, pin, level is not null);
        overridingLevels = With(overridingLevels, pin, level == true);
        forcedOutputs = With(forcedOutputs, pin, isOutput == true);
        forcedInputs = With(forcedInputs, pin, isOutput == false);
        Update();
    }

    /// <param name="fusedPins">Those that JTAG would have with the factory's fuses, where none are given.</param>
    public void FollowJtag(byte pulledUpPins, byte fusedPins)
    {
        (forcedPullUps, takenAsShipped) = (pulledUpPins, fusedPins);
        Update();
    }

    /// <summary>Calls back with the new level at each edge of one pin.</summary>
    public void OnEdge(int pin, Action<bool> action) => Wires.LevelsChanged += changed =>
    {
        if ((changed & pin) != 0)
        {
            action((PinLevels & pin) != 0);
        }
    };

    public void Reset()
    {
        forcedInputs = forcedOutputs = forcedPullUps = overriddenPins = overridingLevels = 0;
        for (var number = 0; number < PinCount; number++)
        {
            Wires[number].Owner = null;
        }
        Update();
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("forcedInputs", ref forcedInputs);
        archive.Value("forcedOutputs", ref forcedOutputs);
        archive.Value("forcedPullUps", ref forcedPullUps);
        archive.Value("takenAsShipped", ref takenAsShipped);
        archive.Value("overriddenPins", ref overriddenPins);
        archive.Value("overridingLevels", ref overridingLevels);
        for (var number = 0; number < PinCount; number++)
        {
            var owner = archive.Text($"owner{number}", Wires[number].Owner ?? "");
            Wires[number].Owner = owner == "" ? null : owner;
        }
        var heldPins = archive.Value("externalPins", (byte)Wires.Held.Driven);
        var heldLevels = archive.Value("externalLevels", (byte)Wires.Held.High);
        archive.Value("synchronisedLevels", ref synchronisedLevels);
        archive.Value("changedAt", ref changedAt);
        (DrivenPins, OutputLevels, PulledUpPins) = ResolveOutputs();
        Wires.Timeline.Quietly(() =>
        {
            Wires.Hold(heldPins, heldLevels);
            ShowControl();
            DriveWires();
        });
    }

    private static byte With(byte value, byte mask, bool isSet) => (byte)(isSet ? value | mask : value & ~mask);

    private (byte Driven, byte Levels, byte PulledUp) ResolveOutputs()
    {
        var driven = (direction.Value | forcedOutputs) & ~forcedInputs;
        var levels = ((output.Value & ~overriddenPins) | overridingLevels) & driven;
        var pulledUp = ((pullUpDisable.IsSet ? 0 : output.Value) | forcedPullUps) & ~driven;
        return ((byte)driven, (byte)levels, (byte)pulledUp);
    }

    private void AnnounceSampling()
    {
        var lastChange = changedAt;
        Wires.Sample();
        changedAt = lastChange;
    }

    private void Update()
    {
        ShowControl();
        var outputs = ResolveOutputs();
        if (outputs != (DrivenPins, OutputLevels, PulledUpPins))
        {
            (DrivenPins, OutputLevels, PulledUpPins) = outputs;
            OutputsChanged?.Invoke();
            DriveWires();
        }
    }

    private void ShowControl()
    {
        var reached = (uint)(direction.Value & ~TakenPins);
        Wires.SetControl(new PortControl(reached, output.Value & ~reached, takenAsShipped));
    }

    private void DriveWires() =>
        Wires.SetChip(new Drive(Low: (byte)(DrivenPins & ~OutputLevels), High: OutputLevels, PullUps: PulledUpPins));

    private void Synchronise(uint changed)
    {
        if (clock.Now > changedAt)
        {
            (synchronisedLevels, changedAt) = ((byte)(PinLevels ^ changed), clock.Now);
        }
    }
}
