namespace RenodeLcd;

/// <summary>Lists such as <c>rs=PB4,e=PB3</c>.</summary>
internal static class Assignments
{
    public static IReadOnlyList<(string Name, string Value)> Parse(string text, string flag, string example) =>
    [
        .. text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(item =>
            item.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value]
                ? (name, value)
                : throw new InputException($"'{item}' in {flag} is not NAME=VALUE. Write it as in {example}.")),
    ];
}
