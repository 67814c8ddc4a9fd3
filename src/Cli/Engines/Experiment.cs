namespace RenodeLcd.Cli;

/// <summary>Everything that an engine needs for one run.</summary>
internal sealed record Experiment(FirmwareImage Firmware, Circuit Circuit)
{
    public IReadOnlyList<Rule> IgnoredRules { get; init; } = [];

    /// <summary>Matters on an STM32 only: an AVR's edges always have their exact cycle.</summary>
    public bool ExactTiming { get; init; }

    public IReadOnlyList<Segment>? Eeprom { get; init; }

    public IReadOnlyList<Step> Steps { get; init; } = [];

    public bool ListsScreens { get; init; }

    public bool NeedsScreens => ListsScreens || Steps.Count > 0;

    /// <summary>Those of the displays that a trial run found, if one was made.</summary>
    public IReadOnlyList<Wiring>? FoundWirings { get; init; }

    /// <summary>Whether an engine whose display is in another process is to feed the state's recorder.</summary>
    public bool TakesFrames { get; init; }

    public string? TracePath { get; init; }

    /// <summary>Whether Renode is to make a <see cref="Tape"/>.</summary>
    public bool IsTaped { get; init; }

    public Trigger Trigger { get; init; } = Trigger.Never;
}
