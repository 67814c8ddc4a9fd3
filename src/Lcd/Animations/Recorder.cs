namespace RenodeLcd.Lcd.Animations;

/// <summary>
/// Streams an animation of a display to a file. A failed write is kept for <see cref="Finish"/>, as firmware must not
/// be able to stop the emulator.
/// </summary>
internal sealed class Recorder : IDisposable
{
    public const long UsualSizeLimit = 16 << 20;

    // A run with steps ends at a screen that the firmware may have wiped since, so the latest frames wait here.
    private const int FramesHeldBack = 64;

    // Or else the last screen would be gone as soon as it came, when the animation begins again.
    private const long LastScreenStands = Duration.Second;

    private readonly LinkedList<Frame> held = new();
    private readonly string path;
    private readonly Painter painter;
    private readonly Camera camera;
    private readonly PendingFile file;
    private readonly AnimationWriter writer;
    private Exception? failure;
    private long? fullAt;

    public Recorder(string path, Display display, long time, double contrast = Painter.NormalContrast)
    {
        var createWriter = AnimationWriter.For(path);
        this.path = path;
        file = new PendingFile(path);
        writer = createWriter(file.Stream);
        painter = new Painter(display);
        camera = new Camera(display, time, Add) { Contrast = contrast };
        held.AddLast(camera.Look(time) with { Time = Camera.FrameAfter(time) - Camera.Period });
    }

    /// <summary>In bytes. A file that has grown to this gets only the last screen more.</summary>
    public long SizeLimit { get; init; } = UsualSizeLimit;

    private bool IsTaking => failure is null && fullAt is null;

    /// <summary>Also for the frames of a display in another process. Returns whether more are wanted.</summary>
    public bool Add(Frame frame)
    {
        if (IsTaking && frame.Time > held.Last!.Value.Time && !frame.LooksLike(held.Last.Value))
        {
            held.AddLast(frame);
            WriteAllBut(FramesHeldBack);
        }
        return IsTaking;
    }

    public void SetContrast(double contrast, long time)
    {
        camera.CatchUp(time);
        camera.Contrast = contrast;
    }

    /// <summary>Puts the file in place. Returns a note for the user if it had to be cut short.</summary>
    /// <param name="display">As it is at the end, which may be a copy from a moment ago.</param>
    public string? Finish(Display display, long time)
    {
        camera.Dispose();
        time = Math.Max(time, display.Now);
        while (held.Count > 1 && held.Last!.Value.Time > time)
        {
            held.RemoveLast();
        }
        using var closing = new Camera(display, Math.Max(display.Now, held.Last!.Value.Time), Add);
        closing.Contrast = camera.Contrast;
        closing.CatchUp(time);
        var last = closing.LookSettled(time) with { Time = Camera.FrameAfter(time) };
        held.AddLast(last);
        WriteAllBut(1);
        if (failure is not null)
        {
            throw file.Explain(failure);
        }
        file.Commit(() =>
        {
            writer.Add(painter.Paint(last), LastScreenStands);
            writer.Finish();
        });
        return fullAt is not { } end ? null : PlainText.Of(
            $"'{path}' is full at {Duration.Format(end)}, and jumps from there to the last screen. "
            + "Record a shorter run.");
    }

    public void Dispose()
    {
        camera.Dispose();
        file.Dispose();
    }

    private void WriteAllBut(int count)
    {
        try
        {
            while (held.Count > count && IsTaking)
            {
                var frame = held.First!.Value;
                held.RemoveFirst();
                writer.Add(painter.Paint(frame), held.First!.Value.Time - frame.Time);
                fullAt = file.Stream.Position >= SizeLimit && held.Count > 1 ? frame.Time : null;
            }
        }
        catch (Exception cause) when (WriteFailure.Is(cause))
        {
            failure = cause;
        }
    }
}
