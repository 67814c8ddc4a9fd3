namespace RenodeLcd.Circuit;

/// <summary>
/// The wires on one port of a chip. They are resolved together, since one store moves them all in the same instant.
/// Bit n of every mask is pin n.
/// </summary>
internal sealed class WirePort
{
    private readonly Wire[] wires;
    private Lead[] leads = [];
    private Drive held;
    private Drive outside;
    private uint everDriven;
    private uint unsettled;
    private bool isSettling;

    public WirePort(int pinCount, Timeline timeline)
    {
        Timeline = timeline;
        wires = [.. Enumerable.Range(0, pinCount).Select(number => new Wire(this, number))];
    }

    /// <summary>With the pins whose level changed, from inside or outside.</summary>
    public event Action<uint>? LevelsChanged;

    public Timeline Timeline { get; }

    public int PinCount => wires.Length;

    /// <summary>What the chip puts out, whichever of its peripherals owns each pin.</summary>
    public Drive Chip { get; private set; }

    public PortControl Control { get; private set; } = new(Outputs: uint.MaxValue, Unheeded: 0);

    public PortAdvice Advice { get; set; } = new("set its direction", "switch JTAG off");

    public uint Levels { get; private set; }

    /// <summary>Pins that the chip has driven high, or has let go of as an open-drain output does.</summary>
    public uint Toggled { get; private set; }

    /// <summary>Pins that the chip has never driven, and that only its own pull-up holds.</summary>
    public uint IdlePullUps => Chip.PullUps & ~everDriven & ~outside.PullUps;

    /// <summary>Pins with something on them. A peripheral need move no others bit by bit.</summary>
    public uint Attached { get; private set; }

    /// <summary>Whether a pin also leads out of the circuit, as through one of Renode's connections.</summary>
    public Func<int, bool>? HasConnection { get; set; }

    /// <summary>The levels that <see cref="Hold"/> has set.</summary>
    public Drive Held => held;

    /// <summary>Whether <see cref="Sample"/> would do anything now.</summary>
    public bool HeedsSamples => Array.Exists(leads, static lead => lead.HeedsSamples);

    public Wire this[int number] => wires[number];

    private Drive All => Chip.AsChipWith(outside);

    public void SetChip(in Drive drive)
    {
        var touched = drive.Differences(Chip);
        Chip = drive;
        everDriven |= drive.Driven;
        Toggled |= drive.High | everDriven & ~drive.Driven;
        Settle(touched);
    }

    /// <summary>Call it before <see cref="SetChip"/>, for the same store.</summary>
    public void SetControl(in PortControl control)
    {
        var touched = control.Differences(Control);
        if (touched == 0)
        {
            return;
        }
        Control = control;
        foreach (var lead in leads)
        {
            if ((lead.Pins & touched) != 0 && !Timeline.IsQuiet)
            {
                lead.NoteControl();
            }
        }
    }

    /// <summary>The firmware is reading the port. What a lead drives now counts as having been there in time.</summary>
    public void Sample()
    {
        foreach (var lead in leads)
        {
            lead.NoteSample();
        }
    }

    /// <summary>Holds pins as one of Renode's two-state connections does, until a lead drives them.</summary>
    public void Hold(uint pins, uint levels) => SetHeld(held.Driven | pins, held.High & ~pins | levels & pins);

    public void Release(uint pins) => SetHeld(held.Driven & ~pins, held.High);

    public Lead Attach(uint pins)
    {
        var lead = new Lead(this, pins);
        leads = [.. leads, lead];
        Attached |= pins;
        return lead;
    }

    internal void Detach(Lead lead)
    {
        leads = Array.FindAll(leads, each => each != lead);
        Attached = leads.Aggregate(0u, (pins, each) => pins | each.Pins);
        Recombine(lead.Pins);
    }

    /// <summary>The chip and every lead but this one.</summary>
    internal Drive SeenBy(Lead lead) => leads.Length == 1 ? Chip : Chip.AsChipWith(LeadsBut(lead));

    internal double? SourceVolts(uint pin)
    {
        foreach (var lead in leads)
        {
            if ((lead.Pins & pin) != 0 && lead.Volts is { } volts)
            {
                return volts;
            }
        }
        return null;
    }

    internal void Recombine(uint touched)
    {
        var attached = LeadsBut(null);
        outside = attached.Beside(Drive.Of(held.Driven & ~attached.Driven, held.High));
        Settle(touched);
    }

    private void SetHeld(uint pins, uint levels)
    {
        var before = held;
        held = Drive.Of(pins, levels);
        Recombine(held.Differences(before));
    }

    private Drive LeadsBut(Lead? excluded)
    {
        var all = default(Drive);
        foreach (var lead in leads)
        {
            all = lead == excluded ? all : all.Beside(lead.Drive);
        }
        return all;
    }

    // A listener may answer at once. Its change waits its turn, so that everyone sees the edges in the same order.
    private void Settle(uint touched)
    {
        unsettled |= touched;
        if (isSettling)
        {
            return;
        }
        isSettling = true;
        try
        {
            while (unsettled != 0)
            {
                var (pins, edges) = (unsettled, All.Levels ^ Levels);
                (unsettled, Levels) = (0, Levels ^ edges);
                if (!Timeline.IsQuiet)
                {
                    Announce(pins, edges);
                }
            }
        }
        finally
        {
            isSettling = false;
        }
    }

    private void Announce(uint pins, uint edges)
    {
        foreach (var lead in leads)
        {
            if ((lead.Pins & pins) != 0)
            {
                lead.NoteChange(edges);
            }
        }
        if (edges != 0)
        {
            LevelsChanged?.Invoke(edges);
        }
    }
}
