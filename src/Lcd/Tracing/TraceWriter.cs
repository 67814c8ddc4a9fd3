using System.Globalization;
using System.IO.Compression;

namespace RenodeLcd.Lcd.Tracing;

/// <summary>
/// Streams a display's pins and busy flags to a VCD file. A store that arrives pin by pin is written as one, when the
/// next begins. A failed write is kept for <see cref="Finish"/>, as firmware must not be able to stop the emulator.
/// </summary>
internal sealed class TraceWriter : IDisposable
{
    private const char FirstIdentifier = 'a';
    private const int StateLineLength = 120;

    private readonly Display display;
    private readonly PendingFile file;
    private readonly StreamWriter writer;
    private readonly HeaderPin[] pins;
    private readonly char[] written;
    private readonly char[] wanted;
    private readonly long[] busyUntil;
    private RecordingSource? recording;
    private Exception? failure;
    private long writtenTime = -1;
    private long? pendingTime;
    private (Pins Levels, Pins Driven)? pendingHostPins;

    public TraceWriter(string path, Display display, long time)
    {
        this.display = display;
        pins = [.. HeaderPin.In(display.Wires.Wired)];
        busyUntil = new long[display.Channels.Count];
        written = new char[pins.Length + busyUntil.Length];
        wanted = new char[written.Length];
        file = new PendingFile(path);
        writer = new StreamWriter(file.Stream, bufferSize: 1 << 16) { NewLine = "\n" };
        WriteHeader();
        Capture(time);
        foreach (var rule in Enum.GetValues<Rule>().Where(rule => !display.Findings.IsEnabled(rule)))
        {
            NoteRule(rule, isEnabled: false);
        }
    }

    public SignalSource Recording(SignalSource source) =>
        recording?.Recorded == source ? recording : recording = new RecordingSource(source, this);

    public void PinsChanged() => Capture(display.Now);

    public void NoteRule(Rule rule, bool isEnabled) =>
        NoteBetweenStores($"{TraceFormat.Rule} {rule.Name()} {(isEnabled ? "on" : "off")}");

    /// <summary>A note about the store that is being applied.</summary>
    public void Note(string note)
    {
        MoveTo(display.Now);
        NoteBetweenStores(note);
    }

    /// <summary>A note about something that came after the latest store.</summary>
    public void NoteBetweenStores(string note)
    {
        WritePending();
        WriteNote(note);
    }

    public void Finish(long time)
    {
        // A viewer shows nothing of the last changes unless some time follows them.
        MoveTo(Math.Max(time, Math.Max(writtenTime, pendingTime ?? 0) + 1));
        if (failure is not null)
        {
            throw file.Explain(failure);
        }
        file.Commit(writer.Flush);
    }

    public void Dispose() => file.Dispose();

    private void WriteHeader()
    {
        WriteLine("$version RenodeLcd $end");
        WriteComment($"{TraceFormat.Version} {TraceFormat.CurrentVersion}");
        WriteComment($"{TraceFormat.Options} {display.Spec.Options.Serialize()}");
        if (!display.Source.KnowsDirections)
        {
            WriteComment(TraceFormat.UnknownDirections);
        }
        if (display.Wires.IsBehindExpander)
        {
            WriteComment(TraceFormat.Expander);
        }
        if (display.Source.HighVolts is { } volts)
        {
            WriteComment(Invariant($"{TraceFormat.HighVolts} {volts}"));
        }
        if (display.HasBeenUsed)
        {
            WriteState();
        }

        WriteLine("$timescale 1 ns $end");
        WriteLine("$scope module lcd $end");
        for (var signal = 0; signal < written.Length; signal++)
        {
            var name = signal < pins.Length
                ? pins[signal].Name
                : TraceFormat.BusySignal + (signal > pins.Length ? "2" : "");
            WriteLine($"$var wire 1 {(char)(FirstIdentifier + signal)} {name} $end");
        }
        WriteLine($"$var real 64 {TraceFormat.NoteIdentifier} {TraceFormat.NoteSignal} $end");
        WriteLine("$upscope $end");
        WriteLine("$enddefinitions $end");
    }

    private void WriteState()
    {
        using var packed = new MemoryStream();
        using (var deflated = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            deflated.Write(StateArchive.Save(display));
        }
        foreach (var piece in Convert.ToBase64String(packed.ToArray()).Chunk(StateLineLength))
        {
            WriteComment($"{TraceFormat.State} {new string(piece)}");
        }
    }

    private void Capture(long time)
    {
        MoveTo(time);
        var (wires, answering) = (display.Wires, display.DrivenPins);
        var answer = display.OutputAt(time);
        for (var signal = 0; signal < pins.Length; signal++)
        {
            var pin = pins[signal].Pin;
            var host = !wires.Driven.HasAny(pin) ? 'z' : wires.Levels.HasAny(pin) ? '1' : '0';
            var own = answer.HasAny(pin) ? '1' : '0';
            wanted[signal] = !answering.HasAny(pin) ? host : host == 'z' || host == own ? own : 'x';
        }
        for (var channel = 0; channel < busyUntil.Length; channel++)
        {
            busyUntil[channel] = display.Channels[channel].Controller.Busy.Until;
            wanted[pins.Length + channel] = time < busyUntil[channel] ? '1' : '0';
        }
        pendingHostPins = answering == Pins.None ? null : (wires.Levels, wires.Driven);
        pendingTime = time;
    }

    private void MoveTo(long time)
    {
        if (time <= writtenTime)
        {
            return;
        }
        WritePending();
        while (NextFallOfBusy(time) is { } channel)
        {
            WriteTime(busyUntil[channel]);
            WriteValue(pins.Length + channel, '0');
        }
        WriteTime(time);
    }

    private int? NextFallOfBusy(long before)
    {
        int? next = null;
        for (var channel = 0; channel < busyUntil.Length; channel++)
        {
            var earliest = next is { } other ? busyUntil[other] : before;
            if (written[pins.Length + channel] == '1' && busyUntil[channel] < earliest)
            {
                next = channel;
            }
        }
        return next;
    }

    private void WritePending()
    {
        if (pendingTime is null)
        {
            return;
        }
        pendingTime = null;
        if (pendingHostPins is var (levels, driven))
        {
            WriteNote($"{TraceFormat.HostPins} {(uint)levels:X} {(uint)driven:X}");
        }
        for (var signal = 0; signal < wanted.Length; signal++)
        {
            WriteValue(signal, wanted[signal]);
        }
    }

    private void WriteValue(int signal, char value)
    {
        if (written[signal] != value)
        {
            written[signal] = value;
            WriteLine([value, (char)(FirstIdentifier + signal)]);
        }
    }

    private void WriteTime(long time)
    {
        if (time > writtenTime)
        {
            writtenTime = time;
            Span<char> line = stackalloc char[24];
            line.TryWrite(CultureInfo.InvariantCulture, $"#{time}", out var length);
            WriteLine(line[..length]);
        }
    }

    private void WriteComment(string note) => WriteLine($"$comment {TraceFormat.Marker} {note.TrimEnd()} $end");

    private void WriteNote(string note) =>
        WriteLine($"r{TraceFormat.ToNumber(note.TrimEnd())} {TraceFormat.NoteIdentifier}");

    private void WriteLine(ReadOnlySpan<char> line)
    {
        try
        {
            if (failure is null)
            {
                writer.WriteLine(line);
            }
        }
        catch (Exception cause) when (WriteFailure.Is(cause))
        {
            failure = cause;
        }
    }
}
