using System.Globalization;

namespace RenodeLcd.Lcd.Sources;

/// <param name="IsApproximate">The debug data gives only a line shortly before the one that is meant.</param>
internal sealed record SourceLine(string Path, int Number, bool IsApproximate = false)
{
    private const string Approximate = "~";

    /// <summary>Relative to the current folder if it lies beneath that, as editors and CI expect.</summary>
    public string File => SourcePaths.Shorten($" {Path}")[1..];

    /// <summary>Null for anything that <see cref="Serialize"/> did not give.</summary>
    public static SourceLine? Deserialize(string text) => text.Split(':', 2) is [var prefix, { Length: > 0 } path]
        && int.TryParse(prefix.Replace(Approximate, ""), NumberStyles.None, CultureInfo.InvariantCulture, out var line)
        ? new(PlainText.Of(path), line, prefix.Contains(Approximate))
        : null;

    public string Serialize() => Invariant($"{(IsApproximate ? Approximate : "")}{Number}:{Path}");

    /// <summary>With the whole path, as the text may be shown by another process than made it.</summary>
    public override string ToString() => Invariant($"{(IsApproximate ? "near" : "at")} {Path}:{Number}");
}

/// <summary>A function, which may have been inlined, and the line in it.</summary>
internal sealed record SourceFrame(string? Function, SourceLine? Line)
{
    public override string ToString() => $"{Function} {Line}".Trim();
}
