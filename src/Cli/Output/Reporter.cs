using RenodeLcd.Lcd.Animations;
using RenodeLcd.Lcd.Reports;
using RenodeLcd.Lcd.Sources;

namespace RenodeLcd.Cli;

/// <summary>Ends a run or a replay as its output flags ask.</summary>
internal sealed record Reporter(bool IsJson, string? PngPath, string? TracePath, string? Expected, bool IsStrict)
{
    public bool ListsScreens { get; init; }

    public string? RecordingPath { get; init; }

    public string? DetectedFlags { get; init; }

    public Trigger Trigger => Expected is null ? Trigger.Never : new Trigger(TriggerKind.Text, Expected);

    /// <summary>Finds out before a long run that its results cannot be saved, or would replace its input.</summary>
    public void CheckPaths(string input)
    {
        var taken = new HashSet<string>(File.Exists(input) ? [Resolve(input)] : []);
        foreach (var path in new[] { PngPath, RecordingPath, TracePath }.OfType<string>())
        {
            new PendingFile(path).Dispose();
            if (!taken.Add(Resolve(path)))
            {
                throw new InputException($"'{path}' is named twice, and would be overwritten. Choose another path.");
            }
        }
        if (RecordingPath is not null)
        {
            AnimationWriter.For(RecordingPath);
        }
    }

    public Recorder? StartRecording(Display display) =>
        RecordingPath is null ? null : new Recorder(RecordingPath, display, display.Now);

    /// <param name="hints">Such as why the glass may be blank.</param>
    public ExitStatus Report(RunState state, Terminal terminal, params string?[] hints)
    {
        var display = state.Display;
        if (PngPath is not null)
        {
            var picture = new Painter(display).PaintSettled(Math.Max(state.Time, display.Now));
            PendingFile.Write(PngPath, ReferenceImage.Encode(picture, display.Glass.ReadSettledDots()));
        }
        terminal.Print(IsJson ? JsonReport.Of(state, ListsScreens, DetectedFlags) : ScreenList(state) + Text(state));

        var isMissed = Expected is not null && !state.HasTriggered;
        var isSound = !display.Findings.HasErrors && state.Fault is null && !state.IsLeftOff;
        string?[] notes =
        [
            .. state.Warnings,
            state.Fault is null ? null
                : $"The CPU stopped at {Duration.Format(state.Time)}. {SourcePaths.Shorten(state.Fault)}",
            .. hints,
            state.StepFailure,
            isMissed ? $"'{Expected}' did not show in {Duration.Format(state.Time)}." : null,
        ];
        notes.OfType<string>().ToList().ForEach(terminal.Tell);

        return terminal.Interruption.IsCancellationRequested ? ExitStatus.Interrupted
            : isMissed || state.StepFailure is not null || IsStrict && !isSound ? ExitStatus.Failed
            : ExitStatus.Success;
    }

    private static string Resolve(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null)
        ?? Path.GetFullPath(path);

    private string ScreenList(RunState state) => !ListsScreens ? "" : string.Concat(state.Screens.Select(screen =>
        $"At {Duration.Format(screen.Time)}:\n{Screen.Frame(screen.Lines)}\n")) + "At the end:\n";

    private static string Text(RunState state)
    {
        var serial = state.Serial.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\t', ' ')
            .Trim('\n').Split('\n');
        return state.Display.Glass.ReadScreen().Framed()
            + (serial is [""] ? "" : $"\nSerial output:\n  {string.Join("\n  ", serial)}")
            + $"\n{BusReport.Findings(state.Display.Findings)}";
    }
}
