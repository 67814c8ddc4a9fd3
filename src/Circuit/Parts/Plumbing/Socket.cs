namespace RenodeLcd.Circuit.Parts;

/// <summary>
/// Gives a part its settings, its leads and its alarms. Those go into snapshots by themselves, and come off with it.
/// </summary>
internal sealed class Socket(Breadboard breadboard, PartDescription description) : IPersistent, IDisposable
{
    private readonly List<(string Name, IPersistent State)> saved = [];
    private readonly List<Action> removals = [];
    private readonly List<Wire> wires = [];

    public PartDescription Description { get; } = description;

    public Timeline Timeline => breadboard.Board.Timeline;

    /// <summary>In volts.</summary>
    public double Supply => breadboard.Board.Supply;

    /// <summary>A setting, if the user gave it.</summary>
    public string? this[string key] => Description.Settings.GetValueOrDefault(key);

    /// <summary>One of a few words, of which the first is the default.</summary>
    public string Choice(string key, params string[] words) => this[key] is not { } given ? words[0]
        : Array.Find(words, word => word.Equals(given, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"'{given}' is not a value for {key}. Choose {string.Join(" or ", words)}.");

    /// <summary>To the pin that the key names.</summary>
    public Lead Lead(string key, string? usualPin = null) =>
        Own(key, Claim(this[key] ?? usualPin ?? Required(key)).Attach());

    /// <summary>To each of the pins that the key joins with +.</summary>
    public Lead[] Leads(string key) =>
        [.. Required(key).Split('+').Select((pin, index) => Own($"{key}{index}", Claim(pin).Attach()))];

    public Timeline.Alarm Alarm(string name, Action ring) => Own($"alarms.{name}", Timeline.CreateAlarm(ring));

    /// <summary>On the bus that the key bus names, or on the pins sda and scl, or else on the usual bus.</summary>
    public void JoinI2c(int address, II2cDevice device)
    {
        var isOnPins = (this["sda"] ?? this["scl"]) is not null;
        if (isOnPins && this["bus"] is not null)
        {
            throw new InputException($"The {Description.Name} has both a bus and pins. Give bus, or sda and scl.");
        }
        var bus = isOnPins
            ? breadboard.I2cBusOn(Claim(Required("scl")), Claim(Required("sda")))
            : breadboard.FindI2cBus(this["bus"]);
        bus.Attach(address, device);
        saved.Add(("bus", bus));
        removals.Add(() => bus.Detach(address));
    }

    public void Persist(StateArchive archive) => saved.ForEach(each => archive.Child(each.Name, each.State));

    public void Dispose()
    {
        removals.ForEach(remove => remove());
        removals.Clear();
    }

    private string Required(string key) => this[key] ?? throw new InputException(
        $"The {Description.Name} needs {key}. Write it as in {Description.Kind.Example}.");

    private Wire Claim(string pin)
    {
        var wire = breadboard.FindWire(pin.Trim());
        if (wires.Contains(wire))
        {
            throw new InputException($"The {Description.Name} is on {pin} twice. Give each lead a pin of its own.");
        }
        wires.Add(wire);
        return wire;
    }

    private T Own<T>(string name, T piece) where T : IPersistent, IDisposable
    {
        saved.Add((name, piece));
        removals.Add(piece.Dispose);
        return piece;
    }
}
