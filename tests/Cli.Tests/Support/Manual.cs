using System.Text.RegularExpressions;

namespace RenodeLcd.Cli.Tests;

internal static class Manual
{
    /// <summary>The fenced examples of one language on a page, in order.</summary>
    public static string[] Blocks(string page, string language) =>
    [
        .. Regex.Matches(Read(page), $"^```{language}\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
            .Select(match => match.Groups[1].Value),
    ];

    public static string Read(string page) => File.ReadAllText(Repository.PathOf($"docs/{page}.md"));
}
