namespace RenodeLcd.Lcd.Animations;

/// <summary>
/// Looks at the glass 25 times a virtual second, and hands on each frame that differs from the one before. It needs no
/// timer: just before something happens to the display, it takes the frames that have come due.
/// </summary>
internal sealed class Camera : IDisposable
{
    public const long Period = 40 * Duration.Millisecond;

    private const long LongestFade = Duration.Second;

    private readonly Display display;
    private readonly Func<Frame, bool> take;
    private readonly float[] levels;
    private Frame? latest;
    private long nextAt;

    // A backlight that is dimmed by PWM would flash at random if only the instant of each frame counted.
    private bool wasLit;

    /// <param name="take">Returns whether it wants more.</param>
    public Camera(Display display, long time, Func<Frame, bool> take)
    {
        (this.display, this.take) = (display, take);
        levels = display.Crystal.NewLevels();
        nextAt = FrameAfter(time);
        display.Advancing += CatchUp;
    }

    public double Contrast { get; set; } = Painter.NormalContrast;

    public static long FrameAfter(long time) => time - time % Period + Period;

    /// <summary>Nothing has happened to the display since the last call, up to this time.</summary>
    public void CatchUp(long time)
    {
        wasLit |= display.Glass.Backlight;
        for (var changedAt = nextAt; nextAt <= time; nextAt += Period)
        {
            var frame = Look(nextAt) with { Backlight = wasLit };
            wasLit = display.Glass.Backlight;
            if (!frame.LooksLike(latest))
            {
                (latest, changedAt) = (frame, nextAt);
                if (!take(frame))
                {
                    Dispose();
                    return;
                }
            }
            else if (nextAt > AfterWholeBlink(changedAt + LongestFade))
            {
                // Every dot has settled and no cursor blinks, so the rest of the gap is still.
                nextAt = FrameAfter(time) - Period;
            }
        }
    }

    public Frame Look(long time)
    {
        display.Crystal.ReadLevels(levels, time);
        return Develop(time);
    }

    public Frame LookSettled(long time)
    {
        display.Crystal.ReadSettledLevels(levels, time);
        return Develop(time);
    }

    public void Dispose()
    {
        display.Advancing -= CatchUp;
        nextAt = long.MaxValue;
    }

    private long AfterWholeBlink(long time) => display.Glass.NextBlink(display.Glass.NextBlink(time));

    private Frame Develop(long time)
    {
        var shades = new byte[levels.Length];
        var drivenDots = display.Glass.CellHeight * DotMatrix.CellWidth;
        for (var dot = 0; dot < shades.Length; dot++)
        {
            var level = dot % LiquidCrystal.DotsPerCell < drivenDots ? levels[dot] : 0;
            shades[dot] = (byte)(level * Frame.FullShade + 0.5f);
        }
        return new Frame(time, shades, display.Glass.Backlight, Contrast);
    }
}
