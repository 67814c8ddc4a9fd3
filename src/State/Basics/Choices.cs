namespace RenodeLcd;

internal interface INamed
{
    string Name { get; }
}

internal static class Choices
{
    /// <summary>Finds a catalogue entry in any case, or fails with the names that are valid.</summary>
    public static T Named<T>(this IReadOnlyList<T> choices, string name, string kind) where T : class, INamed =>
        choices.FirstOrDefault(choice => choice.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"Unknown {kind} '{PlainText.Of(name)}'. Choose one of: {choices.Names()}.");

    public static string Names<T>(this IEnumerable<T> choices) where T : INamed =>
        string.Join(", ", choices.Select(choice => choice.Name));
}
