namespace RenodeLcd;

internal static class PlainText
{
    /// <summary>
    /// Spells out control characters, so that text from a file or a firmware cannot steer a terminal.
    /// </summary>
    public static string Of(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) ? $"\\x{(int)character:X2}" : $"{character}"));
}
