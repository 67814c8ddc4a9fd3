using System.IO.Compression;

namespace RenodeLcd.Cli;

/// <summary>
/// The .sr of sigrok-cli and PulseView: a zip of "metadata" and the raw samples, which are streamed and never stored.
/// </summary>
internal sealed class SigrokSession : SampleReader
{
    public const long MostUnpacked = 4L << 30;
    public const int LargestMetadata = 1 << 16;

    private const int SamplesAtOnce = 1 << 16;

    private readonly string path;
    private readonly ZipArchive zip;
    private readonly Queue<ZipArchiveEntry> chunks = [];
    private readonly int unitSize;
    private readonly byte[] buffer;
    private Stream chunk = Stream.Null;
    private long leftInChunk;
    private long samplesBefore;
    private int filled;
    private int position;

    public SigrokSession(Stream stream, string path)
    {
        this.path = path;
        zip = Unzipping(() => new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true));
        var settings = Unzipping(ReadMetadata);
        var stem = settings.GetValueOrDefault("capturefile") ?? throw Mistake("it has no logic channels");
        if (!int.TryParse(settings.GetValueOrDefault("unitsize"), out unitSize)
            || unitSize is < 1 or > MostChannels / 8)
        {
            throw Mistake($"its samples are not of 1 to {MostChannels} channels");
        }
        SampleRate = ReadRate(settings.GetValueOrDefault("samplerate")) ?? throw Mistake("it has no sample rate");
        NanosecondsPerTick = Duration.Second / (decimal)SampleRate;
        buffer = new byte[SamplesAtOnce * unitSize];
        for (var bit = 0; bit < 8 * unitSize; bit++)
        {
            if (settings.TryGetValue(Invariant($"probe{bit + 1}"), out var name))
            {
                AddChannel(bit, name);
            }
        }
        FindChunks(stem);
    }

    public static ReadOnlySpan<byte> Magic => "PK\u0003\u0004"u8;

    public override void Dispose()
    {
        chunk.Dispose();
        zip.Dispose();
    }

    protected override (long Ticks, ulong Levels)? ReadSample()
    {
        if (position == filled && !Unzipping(Refill))
        {
            return null;
        }
        var (ticks, levels) = (samplesBefore + position / unitSize, 0UL);
        for (var index = 0; index < unitSize; index++)
        {
            levels |= (ulong)buffer[position + index] << 8 * index;
        }
        // Nearly every sample is the same as the one before.
        var rest = buffer.AsSpan(position..filled);
        var repeats = rest.CommonPrefixLength(rest[unitSize..]) / unitSize;
        position += unitSize * Math.Max(1, Math.Min(repeats + 1, rest.Length / unitSize - 1));
        return (ticks, levels);
    }

    private Dictionary<string, string> ReadMetadata()
    {
        var entry = zip.GetEntry("metadata") ?? throw new InputException(
            $"'{path}' is a zip, but not a session of sigrok. From Saleae's Logic or DSView, export the raw data as "
            + "CSV or VCD.");
        if (entry.Length is < 0 or > LargestMetadata)
        {
            throw Mistake($"its metadata is over the limit of {LargestMetadata >> 10} KiB");
        }
        var bytes = new byte[entry.Length];
        using var packed = entry.Open();
        packed.ReadExactly(bytes);
        var settings = new Dictionary<string, string>();
        foreach (var line in System.Text.Encoding.UTF8.GetString(bytes).Split('\n'))
        {
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                settings.TryAdd(key, value);
            }
        }
        return settings;
    }

    // Version 1 has one file of samples, and version 2 numbers several from 1.
    private void FindChunks(string stem)
    {
        var total = 0L;
        for (var entry = zip.GetEntry(stem) ?? zip.GetEntry($"{stem}-1"); entry is not null;
            entry = zip.GetEntry(Invariant($"{stem}-{chunks.Count + 1}")))
        {
            if (entry.Length is < 0 or > MostUnpacked || (total += entry.Length) > MostUnpacked)
            {
                throw Mistake(
                    $"it unpacks to more than the limit of {MostUnpacked >> 30} GiB",
                    "Save a shorter range, or export it as VCD");
            }
            chunks.Enqueue(entry);
        }
        if (total == 0 || chunks.Any(entry => entry.Length % unitSize != 0)
            || chunks.Count != zip.Entries.Count(entry => entry.FullName.StartsWith(stem, StringComparison.Ordinal)))
        {
            throw Mistake("samples are missing from it");
        }
        if (total / unitSize * NanosecondsPerTick > LatestTime)
        {
            throw Mistake("it lasts more than thirty years at its sample rate");
        }
    }

    // No more is unpacked than the directory declares, which is what the limit was checked against.
    private bool Refill()
    {
        while (leftInChunk == 0)
        {
            if (!chunks.TryDequeue(out var entry))
            {
                return false;
            }
            chunk.Dispose();
            (chunk, leftInChunk) = (entry.Open(), entry.Length);
        }
        samplesBefore += filled / unitSize;
        (position, filled) = (0, (int)Math.Min(buffer.Length, leftInChunk));
        leftInChunk -= filled;
        chunk.ReadExactly(buffer, 0, filled);
        return true;
    }

    private T Unzipping<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception cause) when (cause is InvalidDataException or EndOfStreamException or NotSupportedException)
        {
            throw Mistake("the zip is truncated or damaged");
        }
    }

    private InputException Mistake(string problem, string cure = "Save the session again") =>
        new($"'{path}': {problem}. {cure}.");
}
