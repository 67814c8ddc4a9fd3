namespace RenodeLcd.Cli;

/// <summary>How a display is joined to a board.</summary>
internal abstract record Wiring
{
    /// <summary>The display's pins that something drives.</summary>
    public abstract Pins Wired { get; }

    /// <summary>For messages, in the words of the command line.</summary>
    public abstract string Flags { get; }

    /// <summary>Null for a display on the microcontroller's own pins.</summary>
    public virtual BackpackMap? Backpack => null;

    /// <summary>Whether the controller is on an I2C bus itself.</summary>
    public virtual bool IsBuiltIn => false;

    /// <summary>How the user's words were read, where they were not these flags.</summary>
    public string? Note { get; init; }

    protected static void RequireDistinct(IEnumerable<(string Name, PortPin Pin)> wires)
    {
        if (wires.GroupBy(wire => wire.Pin).FirstOrDefault(users => users.Count() > 1) is { } shared)
        {
            throw new InputException(
                $"{shared.Key} is used twice, for {string.Join(" and ", shared.Select(wire => wire.Name))}. "
                + "Give each a pin of its own.");
        }
    }

    protected static string FindBus(IReadOnlyList<string> buses, string? chosen) => chosen is null
        ? buses[0]
        : buses.FirstOrDefault(bus => bus.Equals(chosen, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"Unknown bus '{chosen}'. Choose one of: {string.Join(", ", buses)}.");
}
