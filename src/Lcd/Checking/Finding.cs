using RenodeLcd.Lcd.Sources;

namespace RenodeLcd.Lcd.Checking;

/// <summary>
/// One kind of mistake at one place in the firmware. All but the count describes its first occurrence.
/// </summary>
internal sealed record Finding : IPersistent
{
    public Rule Rule { get; set; }

    public Severity Severity { get; set; }

    /// <summary>Keeps apart different mistakes that one rule finds at one place.</summary>
    public int Variant { get; set; }

    public uint? Address { get; set; }

    /// <summary>The function at that address, then its callers.</summary>
    public CallChain Functions { get; set; } = [];

    public long Time { get; set; }

    public long Count { get; set; } = 1;

    /// <summary>What happened, with the measured and the required value.</summary>
    public string Problem { get; set; } = "";

    public string Cure { get; set; } = "";

    public string? Symbol => Functions.Count > 0 ? Functions[0] : null;

    public string Message => SourcePaths.Shorten($"{Problem} {Cure}");

    /// <param name="variant">Null for any.</param>
    public bool IsOf(Rule rule, int? variant) => Rule == rule && Variant == (variant ?? Variant);

    public override string ToString()
    {
        var when = Count > 1 ? $" ×{Count}, first at" : " at";
        var where =
            Address is not { } address ? "" : Symbol is null ? $" at 0x{address:X8}" : $" in {Symbol} (0x{address:X8})";
        where += Functions.Line is { } line ? $" {line}" : "";
        var callers = Functions.Count > 1 ? $"\n  Called from {string.Join(" ← ", Functions.Skip(1))}." : "";
        callers += Functions.OwnCall is { } call ? $"\n  Your call is in {call}." : "";
        return SourcePaths.Shorten(
            $"{Severity.Name()} {Rule.Name()}{when} {Duration.Format(Time)}{where}\n  {Problem}\n  {Cure}{callers}");
    }

    public void Persist(StateArchive archive)
    {
        const long Nowhere = -1;
        Rule = RuleNames.Parse(archive.Text("rule", Rule.Name()));
        Severity = archive.Value("severity", Severity);
        Variant = archive.Value("variant", Variant);
        Address = archive.Value("address", Address ?? Nowhere) is not Nowhere and var address ? (uint)address : null;
        Functions = CallChain.Of(Texts("functions", Functions)).WithLines(Texts("lines", Functions.SerializeLines()));
        Time = archive.Value("time", Time);
        Count = archive.Value("count", Count);
        Problem = archive.Text("problem", Problem);
        Cure = archive.Text("cure", Cure);

        string[] Texts(string name, IEnumerable<string> texts) =>
            archive.Text(name, string.Join('\n', texts)).Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
