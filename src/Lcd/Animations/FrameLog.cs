namespace RenodeLcd.Lcd.Animations;

/// <summary>Gathers the frames of a display for a <see cref="Recorder"/> in another process.</summary>
internal sealed class FrameLog : IDisposable
{
    private readonly List<Frame> untaken = [];
    private readonly Camera camera;

    public FrameLog(Display display) => camera = new Camera(display, display.Now, frame =>
    {
        untaken.Add(frame);
        return true;
    });

    /// <summary>Those since the last call.</summary>
    public Frame[] Take(long time)
    {
        camera.CatchUp(time);
        var taken = untaken.ToArray();
        untaken.Clear();
        return taken;
    }

    public void Dispose() => camera.Dispose();
}
