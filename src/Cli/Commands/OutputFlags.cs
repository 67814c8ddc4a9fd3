using System.CommandLine;
using static RenodeLcd.Cli.CommandLine;

namespace RenodeLcd.Cli;

internal sealed class OutputFlags
{
    private readonly Option<bool> json = Switch("--json", "Print one JSON object and nothing else");
    private readonly Option<string?> png = Text("--png", "FILE", "Save a picture of the last screen");
    private readonly Option<string?> record =
        Text("--record", "FILE.gif", "Save an animation of the glass, as a GIF or a PNG");
    private readonly Option<string?> trace = Text("--trace", "FILE.vcd", "Record the display's pins");
    private readonly Option<string?> expect = Text("--expect", "TEXT", "Stop when it shows; exit 1 if it never does");
    private readonly Option<bool> strict =
        Switch("--strict", "Exit 1 on a finding of severity error, or if the display is left off");

    public Option[] All => [json, png, record, trace, expect, strict];

    public Reporter Read(ParseResult parsed, string input)
    {
        var reporter = new Reporter(
            parsed.GetValue(json), parsed.GetValue(png), parsed.GetValue(trace), parsed.GetValue(expect),
            parsed.GetValue(strict))
        {
            RecordingPath = parsed.GetValue(record),
        };
        if (reporter.Expected is { } text && string.IsNullOrWhiteSpace(text))
        {
            throw new InputException("--expect is blank, and so is every display at first. Give the text to wait for.");
        }
        reporter.CheckPaths(input);
        return reporter;
    }
}
