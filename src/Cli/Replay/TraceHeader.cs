using System.Globalization;
using System.IO.Compression;

namespace RenodeLcd.Cli;

/// <summary>What one of our own traces says of itself. See <see cref="TraceFormat"/>.</summary>
/// <param name="State">In Base64; empty where the trace begins with a new display.</param>
internal sealed record TraceHeader(DisplayOptions Options, bool KnowsDirections, bool IsBehindExpander, string State)
{
    private const int LargestState = 4 << 20;

    public double? HighVolts { get; private init; }

    /// <summary>Null for a capture by anything else.</summary>
    public static TraceHeader? Of(VcdHeader header, VcdWords words)
    {
        IEnumerable<string> Arguments(string word) =>
            header.Notes.Where(note => note[0] == word).SelectMany(note => note.Skip(1));

        if (Arguments(TraceFormat.Version).FirstOrDefault() is not { } version)
        {
            return null;
        }
        if (!int.TryParse(version, CultureInfo.InvariantCulture, out var number) || number > TraceFormat.CurrentVersion)
        {
            throw words.Mistake(
                $"this trace has format {VcdWords.Quote(version)}, and this renode-lcd reads up to "
                + $"{TraceFormat.CurrentVersion}",
                "Upgrade renode-lcd");
        }
        return new TraceHeader(
            DisplayOptions.Deserialize(string.Join(' ', Arguments(TraceFormat.Options))),
            KnowsDirections: !header.Notes.Any(note => note[0] == TraceFormat.UnknownDirections),
            IsBehindExpander: header.Notes.Any(note => note[0] == TraceFormat.Expander),
            string.Concat(Arguments(TraceFormat.State)))
        {
            HighVolts = double.TryParse(
                Arguments(TraceFormat.HighVolts).FirstOrDefault(), CultureInfo.InvariantCulture, out var volts)
                ? volts
                : null,
        };
    }

    public void Restore(Display display, VcdWords words)
    {
        if (new DisplaySpec(Options).Layout is var recorded && recorded != display.Spec.Layout)
        {
            throw new InputException(
                $"This trace begins with the state of a {recorded.Name} display. Replay it at that size.");
        }
        try
        {
            using var packed =
                new ZLibStream(new MemoryStream(Convert.FromBase64String(State)), CompressionMode.Decompress);
            var state = new byte[LargestState];
            StateArchive.Restore(display, state[..packed.ReadAtLeast(state, state.Length, throwOnEndOfStream: false)]);
        }
        catch (Exception cause)
            when (cause is FormatException or InvalidDataException or IOException or ArgumentException)
        {
            throw words.Mistake("the display's state in the header is damaged", "Record the trace again");
        }
    }
}
