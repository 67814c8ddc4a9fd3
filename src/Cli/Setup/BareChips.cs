using System.Text.RegularExpressions;

namespace RenodeLcd.Cli;

/// <summary>Chips by their part numbers, each as a board with nothing else on it.</summary>
internal static partial class BareChips
{
    /// <summary>For 'list': the AVRs' part numbers without their last letters.</summary>
    public static IEnumerable<string> Names => Avr.Chip.All
        .Select(chip => chip.Name.ToLowerInvariant().TrimEnd('a', 'p')).Distinct().OrderBy(name => name.Length)
        .ThenBy(name => name, StringComparer.Ordinal);

    public static bool IsPartNumber(string name) => PartNumber().IsMatch(name);

    /// <summary>Null for a chip that we lack.</summary>
    public static Board? Find(string name)
    {
        if (Stm32Chips.IsMeant(name))
        {
            return Stm32Chips.Find(name);
        }
        if (AvrPart().Match(name) is not { Success: true, Groups: [_, var stem, var variant] })
        {
            return null;
        }
        // An ATmega164 or 324 always has a letter, and an L or a V only gives the range of the supply.
        var chip = Avr.Chip.Find(stem.Value + variant.Value)
            ?? (variant.Length == 0 ? Avr.Chip.Find($"{stem}p") : null);
        return chip is null ? null : Of(chip);
    }

    public static Board Of(Avr.Chip chip)
    {
        var name = chip.Name.ToLowerInvariant();
        PlatformSetting[] settings = name == chip.Family ? [] : [new("cpu", "cpuType", $"\"{name}\"")];
        return new Board(name, $"platforms/cpus/{chip.Family}.repl", settings);
    }

    /// <summary>The chip here that is most like this one.</summary>
    public static string NearestTo(string name) => Stm32Chips.IsMeant(name)
        ? Stm32Chips.NearestTo(name)
        : Avr.Chip.All.Select(chip => chip.Name.ToLowerInvariant()).OrderBy(own => own.Length)
            .MaxBy(own => own.AsSpan().CommonPrefixLength(name.ToLowerInvariant()))!;

    [GeneratedRegex("^(at|avr|stm32)[a-z]*[0-9]", RegexOptions.IgnoreCase)]
    private static partial Regex PartNumber();

    [GeneratedRegex(@"^(atmega[0-9]+)(p?a?)[lv]?(?:-\w+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex AvrPart();
}
