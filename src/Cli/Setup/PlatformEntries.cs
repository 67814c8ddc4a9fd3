using System.Text.RegularExpressions;

namespace RenodeLcd.Cli;

/// <param name="Value">As it is written in a platform file.</param>
internal sealed record PlatformSetting(string Entry, string Attribute, string Value);

/// <summary>
/// The entries of one of our own platform files and of those that it uses, with their simple attributes. It is what
/// lets the command know a board without starting Renode.
/// </summary>
internal sealed partial class PlatformEntries
{
    private readonly Dictionary<string, Dictionary<string, string>> entries = [];

    public PlatformEntries()
    {
    }

    public PlatformEntries(string path) => Read(path);

    public IEnumerable<string> Names => entries.Keys;

    public string? this[string entry, string attribute] =>
        entries.GetValueOrDefault(entry)?.GetValueOrDefault(attribute);

    public void Apply(PlatformSetting setting) => entries[setting.Entry][setting.Attribute] = setting.Value.Trim('"');

    private void Read(string path)
    {
        Dictionary<string, string>? attributes = null;
        foreach (var line in File.ReadLines(path))
        {
            if (line.StartsWith("using ", StringComparison.Ordinal))
            {
                Read(Path.Combine(Path.GetDirectoryName(path)!, line.Split('"')[1]));
            }
            else if (NameAndValue().Match(line) is { Success: true, Groups: [_, var indent, var name, var value] })
            {
                if (indent.Length > 0)
                {
                    attributes![name.Value] = value.Value.Trim().Trim('"');
                }
                else if (!entries.TryGetValue(name.Value, out attributes))
                {
                    entries.Add(name.Value, attributes = []);
                }
            }
        }
    }

    [GeneratedRegex(@"^( *)(\w+):(.*)")]
    private static partial Regex NameAndValue();
}
