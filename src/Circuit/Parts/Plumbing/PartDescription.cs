using System.Text.RegularExpressions;

namespace RenodeLcd.Circuit.Parts;

/// <summary>A part as the user asked for it, such as <c>dht11,pin=8,temperature=30</c>.</summary>
internal sealed partial record PartDescription(PartKind Kind, string Name, IReadOnlyDictionary<string, string> Settings)
{
    private const string NameKey = "name";

    public static PartDescription Parse(string text)
    {
        var words = text.Split(',', 2);
        var kind = PartKind.All.Named(words[0], "kind of part");
        var settings = new Dictionary<string, string>();
        foreach (var (given, value) in Assignments.Parse(words.ElementAtOrDefault(1) ?? "", kind.Name, kind.Example))
        {
            var key = given.ToLowerInvariant();
            if (key != NameKey && !kind.Keys.Contains(key))
            {
                throw new InputException(
                    $"A {kind.Name} has no key '{given}'. Choose from: {string.Join(", ", kind.Keys)}, {NameKey}.");
            }
            // A platform file could not hold these.
            if (value.Any(character => char.IsControl(character) || character is '"' or '\\'))
            {
                throw new InputException($"The {key} of the {kind.Name} has a quote or a backslash. Leave it out.");
            }
            if (!settings.TryAdd(key, value))
            {
                throw new InputException($"The {kind.Name} has {key} twice. Give each key once.");
            }
        }
        var name = settings.Remove(NameKey, out var chosen) ? chosen : kind.Name;
        return PlainName().IsMatch(name)
            ? new PartDescription(kind, name, settings)
            : throw new InputException($"'{name}' cannot be a part's name. Begin with a letter, and go on with "
                + "letters, digits, - and _.");
    }

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    public override string ToString() => string.Join(',', Settings.Select(each => $"{each.Key}={each.Value}")
        .Prepend(Kind.Name).Concat(Name == Kind.Name ? [] : [$"{NameKey}={Name}"]));

    [GeneratedRegex("^[A-Za-z][A-Za-z0-9_-]*$")]
    private static partial Regex PlainName();
}
