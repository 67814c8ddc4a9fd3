using System.Text.RegularExpressions;

namespace RenodeLcd.Lcd.Checking;

/// <summary>Snapshots hold the disabled rules as 32 bits in this order, so a new rule goes at the end.</summary>
internal enum Rule
{
    WriteWhileBusy,
    ReadWhileBusy,
    PowerOnWait,
    InitSequence,
    NibbleOutOfStep,
    EnablePulseWidth,
    EnableCycleTime,
    AddressSetup,
    AddressHold,
    DataSetup,
    DataHold,
    ReadTooEarly,
    BusyFlagRecovery,
    BusContention,
    StaleRead,
    AddressOutOfRange,
    TextIntoCgram,
    TextOffGlass,
    UndefinedGlyph,
    LineModeMismatch,
    HomeErratum,
    ShiftAfterCgramRead,
    DisplayOff,
    Utf8Text,
    Flicker,
    SupplyRange,
    InterruptedWrite,
    PinTaken,
    PinNotDriven,
    WiringMismatch,
}

internal enum Severity
{
    /// <summary>Suspicious, harmless on known chips, or not provable at the resolution of the clock.</summary>
    Warning,

    /// <summary>The datasheet is certainly broken, in a way that can lose or corrupt a transfer.</summary>
    Error,
}

/// <summary>The names by which users know rules and severities.</summary>
internal static class RuleNames
{
    private static readonly IReadOnlyList<NamedRule> Rules =
    [
        .. Enum.GetValues<Rule>()
            .Select(rule => new NamedRule(rule, Regex.Replace($"{rule}", "(?<=.)[A-Z]", "-$0").ToLowerInvariant())),
    ];

    public static string Name(this Rule rule) => Rules[(int)rule].Name;

    public static string Name(this Severity severity) => severity is Severity.Error ? "error" : "warning";

    public static Rule Parse(string name) => Rules.Named(name, "rule").Rule;

    private sealed record NamedRule(Rule Rule, string Name) : INamed;
}
