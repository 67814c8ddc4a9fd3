using System.CommandLine;

namespace RenodeLcd.Cli;

internal sealed class IgnoreFlag
{
    public Option<string[]> Option { get; } =
        new("--ignore") { HelpName = "RULE", Description = "Switch off a rule, or several with commas" };

    public IReadOnlyList<Rule> Read(ParseResult parsed) =>
        [.. (parsed.GetValue(Option) ?? []).SelectMany(list => list.Split(',')).Select(RuleNames.Parse)];
}
