using System.Collections;
using System.Runtime.CompilerServices;
using RenodeLcd.Lcd.Sources;

namespace RenodeLcd.Lcd.Checking;

/// <summary>The names of a function of the driver and of its callers, with their lines where they are known.</summary>
[CollectionBuilder(typeof(CallChain), nameof(Of))]
internal sealed class CallChain(IReadOnlyList<SourceFrame> frames) : IReadOnlyList<string>
{
    private static readonly CallChain Empty = new([]);

    public IReadOnlyList<SourceFrame> Frames => frames;

    public int Count => frames.Count;

    public SourceLine? Line => frames is [var first, ..] ? first.Line : null;

    /// <summary>Where the firmware's own code called the driver, if that is another place and has a line.</summary>
    public SourceFrame? OwnCall =>
        OwnDepth is > 0 and var depth && frames[depth].Line is not null ? frames[depth] : null;

    /// <summary>How many callers up the firmware's own code is, as far as names and files tell. 0 if unknown.</summary>
    public int OwnDepth
    {
        get
        {
            // What lies beyond a handler was interrupted, and called nothing.
            var count = Math.Min(this.TakeWhile(name => !FunctionNames.IsHandler(name)).Count() + 1, Count);
            var callers = Enumerable.Range(0, count).Skip(1).Where(depth => !IsLibrary(frames[depth])).ToList();
            var own = callers.FindIndex(depth => IsInOtherFile(frames[depth]));
            if (own < 0)
            {
                // Where one file holds it all, only the names tell the driver from the rest.
                own = callers.FindIndex(depth =>
                    !FunctionNames.IsDriver(this[depth]) && FunctionNames.IsDriver(this[depth - 1]));
            }
            return own < 0 ? callers.LastOrDefault() : callers[own];
        }
    }

    public string this[int index] => frames[index].Function!;

    public static CallChain Of(ReadOnlySpan<string> names) =>
        names.IsEmpty ? Empty : new([.. names.ToArray().Select(name => new SourceFrame(name, null))]);

    /// <param name="lines">As <see cref="SerializeLines"/> gives them. Missing ones are unknown.</param>
    public CallChain WithLines(IEnumerable<string> lines) => new([.. frames.Select((frame, depth) =>
        frame with { Line = SourceLine.Deserialize(lines.ElementAtOrDefault(depth) ?? "") })]);

    public IEnumerable<string> SerializeLines() => frames.Select(frame => frame.Line?.Serialize() ?? "-");

    public CallChain WithoutCallers() => new([.. frames.Take(1)]);

    public IEnumerator<string> GetEnumerator() => frames.Select(frame => frame.Function!).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static bool IsLibrary(SourceFrame frame) => FunctionNames.IsLibrary(frame.Function!, frame.Line?.Path);

    private static string StemOf(SourceLine line) => Path.GetFileNameWithoutExtension(line.Path);

    // A driver may have several files, and a sketch too may be named after the display.
    private bool IsInOtherFile(SourceFrame frame) => frame.Line is { } line && Line is { } driver
        && StemOf(line) != StemOf(driver)
        && !(FunctionNames.IsDriver(StemOf(line)) && FunctionNames.IsDriver(frame.Function!));
}
