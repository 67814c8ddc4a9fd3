namespace RenodeLcd.Lcd.Checking;

/// <summary>Where in the firmware a diagnosis belongs.</summary>
internal enum Placement
{
    Nowhere,
    Present,

    /// <summary>With the first finding of its rule and severity.</summary>
    AsEarlier,
}

/// <summary>A mistake that no single transfer shows, and that is reported once.</summary>
/// <param name="Time">When it began to matter, so that it comes before what follows from it.</param>
internal sealed record Diagnosis(Rule Rule, Severity Severity, long Time, string Problem, string Cure)
{
    public int Variant { get; init; }

    public Placement Place { get; init; }

    /// <summary>Reads the words of <see cref="Serialize"/>.</summary>
    public static Diagnosis Deserialize(string[] words)
    {
        static long Number(string word) => long.Parse(word, System.Globalization.CultureInfo.InvariantCulture);
        static string Text(string word) => PlainText.Of(Uri.UnescapeDataString(word.Replace('+', ' ')));
        return new(
            RuleNames.Parse(words[0]), words[1] == Severity.Error.Name() ? Severity.Error : Severity.Warning,
            Number(words[2]), Text(words[5]), Text(words[6]))
        { Variant = (int)Number(words[3]), Place = (Placement)Number(words[4]) };
    }

    public string Serialize()
    {
        static string Word(string text) => Uri.EscapeDataString(text).Replace("%20", "+", StringComparison.Ordinal);
        return Invariant($"{Rule.Name()} {Severity.Name()} {Time} {Variant} {(int)Place} ")
            + $"{Word(Problem)} {Word(Cure)}";
    }
}
