using System.CommandLine;
using static RenodeLcd.Cli.CommandLine;

namespace RenodeLcd.Cli;

internal sealed class StepFlags
{
    private readonly Option<string[]> step =
        new("--do") { HelpName = "STEP", Description = "A step, such as 'press button' or 'expect Menu'. Repeat it." };
    private readonly Option<string?> file = Text("--steps", "FILE", "A file of steps, one on each line");

    public Option[] All => [step, file];

    public IReadOnlyList<Step> Read(ParseResult parsed, Circuit circuit)
    {
        var reader = new StepReader(circuit);
        return (parsed.GetValue(step) ?? [], parsed.GetValue(file)) switch
        {
            (var lines, null) => [.. lines.Select(reader.Read)],
            ([], var path) => reader.ReadFile(path),
            _ => throw new InputException("--do and --steps leave the order open. Put all the steps into one of them."),
        };
    }
}
