namespace RenodeLcd.Cli;

internal enum CaptureItem
{
    End,
    Time,
    Change,

    /// <summary>In one of our own traces. See <see cref="TraceFormat"/>.</summary>
    Note,
}

/// <summary>What every format yields: named signals, and then a stream of times and changes.</summary>
internal abstract class CaptureReader : IDisposable
{
    // Thirty years, which leaves the model's sums far from overflow.
    protected const decimal LatestTime = 1e18m;

    public IReadOnlyList<CaptureSignal> Signals { get; protected set; } = [];

    /// <summary>In hertz, where the logic analyser wrote it down.</summary>
    public double? SampleRate { get; protected set; }

    public decimal NanosecondsPerTick { get; protected set; } = 1;

    /// <summary>The latest time, counted from the first where that is negative.</summary>
    public long Ticks { get; protected set; }

    public long Nanoseconds => (long)Math.Round(Ticks * NanosecondsPerTick);

    /// <summary>Of the signal that changed.</summary>
    public abstract ReadOnlySpan<char> Identifier { get; }

    /// <summary>The leftmost bit first. Leading bits may be left out.</summary>
    public abstract ReadOnlySpan<char> Value { get; }

    /// <summary>Reads from the start. The contents decide the format, whatever the name.</summary>
    public static CaptureReader Open(Stream stream, string path)
    {
        Span<byte> start = stackalloc byte[4];
        stream.Position = 0;
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (start.SequenceEqual(SigrokSession.Magic))
        {
            return new SigrokSession(stream, path);
        }
        return VcdBody.IsVcd(stream, path)
            ? new VcdBody(InputText.Open(stream), path)
            : new CsvCapture(InputText.Open(stream), path);
    }

    public abstract CaptureItem Next();

    public abstract void Dispose();
}
