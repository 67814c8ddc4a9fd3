using System.Text;
using System.Text.RegularExpressions;

namespace RenodeLcd.Cli;

/// <summary>Reads steps as users write them, and tries each on the circuit's parts.</summary>
internal sealed partial class StepReader(Circuit circuit)
{
    public const int LargestFile = 1 << 20;

    private const string Forms =
        "wait 500ms, press NAME [KEY], hold NAME [KEY], release NAME [KEY], turn NAME DETENTS, "
        + "set NAME KEY VALUE, send TEXT, expect TEXT, reset";

    public IReadOnlyList<Step> ReadFile(string path) => InputFile.Read(path, "steps file", LargestFile, stream =>
    {
        using var text = InputText.OpenAnyEncoding(stream);
        var steps = new List<Step>();
        for (var number = 1; text.ReadLine() is { } line; number++)
        {
            try
            {
                if (line.Trim().Trim('\uFEFF', '\u001A') is not ("" or ['#', ..]) and var step)
                {
                    steps.Add(Read(step));
                }
            }
            catch (InputException mistake)
            {
                throw new InputException($"'{path}', line {number}: {mistake.Message}", mistake);
            }
        }
        return steps.Count > 0 ? steps : throw new InputException($"'{path}' has no steps. Write one on each line.");
    });

    public Step Read(string line)
    {
        var words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var verb = words.FirstOrDefault()?.ToLowerInvariant() ?? "";
        var rest = line.Trim()[verb.Length..].TrimStart();
        return verb switch
        {
            "send" => new Step.Send(WithLineEnd(Unescaped(AsUtf8Bytes(TextOf(rest))))),
            "expect" when Unescaped(TextOf(rest)) is var text && !string.IsNullOrWhiteSpace(text) =>
                new Step.Expect(text),
            _ => ReadWords(verb, WithoutComment(verb, words.Skip(1).ToList()))
                ?? throw new InputException($"'{line.Trim()}' is not a step. Write one of: {Forms}."),
        };
    }

    private static string WithLineEnd(string text) => text is [.., '\r' or '\n'] ? text : text + "\n";

    // Displays and terminals take # as any other character, so a comment must stand two spaces off, or after quotes.
    private static string TextOf(string rest) =>
        Quoted().Match(rest) is { Success: true } quoted ? quoted.Groups["text"].Value : Comment().Replace(rest, "");

    // Encoding comes before the escapes, so that \xFF is sent as that one byte.
    private static string AsUtf8Bytes(string text) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    private static string Unescaped(string text) => Escape().Replace(text, escape => escape.Value[1] switch
    {
        'r' => "\r",
        'n' => "\n",
        'x' => $"{(char)Convert.ToByte(escape.Value[2..], 16)}",
        _ => "\\",
    });

    // A keypad has a key called #.
    private List<string> WithoutComment(string verb, List<string> words)
    {
        var isHashAKey = verb is "press" or "hold" or "release" && words is [var name, "#", ..]
            && (circuit.Wiring is PlatformWiring
                ? words.Count == 2
                : PaperBoard.WithPartsOf(circuit).FindPart(name).Keys.Contains("#"));
        return [.. words.TakeWhile((word, index) => !word.StartsWith('#') || isHashAKey && index == 1)];
    }

    private Step? ReadWords(string verb, List<string> words) => (verb, words) switch
    {
        // Whether a bare number means seconds or milliseconds is anyone's guess.
        ("wait", [_] or [_, _]) when char.IsLetter(words[^1][^1]) =>
            new Step.Wait(Quantity.Time(string.Concat(words), "wait")),
        ("reset", []) => new Step.Reset(),
        ("press" or "hold" or "release", [_] or [_, _]) =>
            Try(new PartAction(Enum.Parse<Verb>(verb, ignoreCase: true), words[0], words.ElementAtOrDefault(1))),
        ("turn", [var name, var detents]) => Try(new PartAction(Verb.Turn, name, Value: detents)),
        ("set", [var name, var key, _, ..]) => Try(new PartAction(Verb.Set, name, key, string.Join(' ', words[2..]))),
        _ => null,
    };

    private Step.Operate Try(PartAction action)
    {
        // Only Renode knows the parts in a platform of the user's own.
        if (circuit.Wiring is PlatformWiring)
        {
            return new Step.Operate(action);
        }
        var part = PaperBoard.WithPartsOf(circuit).FindPart(action.Part);
        action.Apply(part);
        return new Step.Operate(action with { Part = part.Name });
    }

    // Both the text and its comment may hold quotes. The first that has a space and a # behind it closes the text.
    [GeneratedRegex("""^"(?<text>.*?)"\s+#|^"(?<text>.*)"(#.*)?$""")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"(\s\s|\t)\s*#.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\\(x[0-9A-Fa-f]{2}|[rn\\])")]
    private static partial Regex Escape();
}
