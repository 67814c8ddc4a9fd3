using System.Text.Encodings.Web;
using System.Text.Json;
using RenodeLcd.Lcd.Reports;

namespace RenodeLcd.Cli;

/// <summary>What --json prints. Users' scripts depend on every name here.</summary>
internal static class JsonReport
{
    // The glass's own characters stay readable, while control characters are still escaped.
    private static readonly JsonSerializerOptions Options =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Of(RunState state, bool listsScreens = false, string? detectedFlags = null)
    {
        var screen = state.Display.Glass.ReadScreen();
        var (row, column, underline, blink) = screen.Cursor;
        var report = JsonSerializer.SerializeToNode(
            new
            {
                time = Seconds(state.Time),
                lines = screen.Lines,
                codes = screen.Codes.Select(line => line.Select(code => (int)code)),
                displayOn = screen.DisplayOn,
                backlight = screen.Backlight,
                cursor = new { row, column, underline, blink },
                serial = state.Serial,
                findings = FindingFields.Of(state.Display.Findings),
                wasDriven = state.WasDriven,
                wasSwitchedOn = state.WasSwitchedOn,
                warnings = state.Warnings,
            })!;
        if (detectedFlags is not null)
        {
            report["detected"] = detectedFlags;
        }
        if (listsScreens)
        {
            report["screens"] = JsonSerializer.SerializeToNode(
                state.Screens.Select(each => new { time = Seconds(each.Time), lines = each.Lines }));
        }
        return report.ToJsonString(Options);
    }

    private static double Seconds(long nanoseconds) => (double)nanoseconds / Duration.Second;
}
