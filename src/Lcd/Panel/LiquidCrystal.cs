namespace RenodeLcd.Lcd.Panel;

/// <summary>
/// How far each dot has turned, from 0 to 1. A dot follows its drive exponentially. The glass is scanned once a
/// frame, so the model catches up no more often than that, and looking works on a copy.
/// </summary>
internal sealed class LiquidCrystal(DisplaySpec spec, Glass glass) : IPersistent
{
    public const int DotsPerCell = DotMatrix.CellWidth * DotMatrix.TallCell;

    // KS0066U, "Frame Frequency".
    private const int ClocksPerFrame = 3200;
    private const float OverdrivenLevel = 0.72f;

    private readonly float[] levels = new float[spec.Layout.Cells * DotsPerCell];
    private readonly DotMatrix dots = new(spec.Layout.Columns, spec.Layout.Rows);
    private readonly long frame = spec.Clocks(ClocksPerFrame);

    // From 10% to 90% takes ln 9 time constants.
    private readonly double timeConstant = spec.Module.ResponseTime / Math.Log(9);
    private long caughtUpAt = spec.Options.ColdStart ? 0 : -Duration.Second;

    /// <summary>After this long, less than one step of a colour channel is left to go.</summary>
    private long SettlingTime => (long)(7 * timeConstant);

    public float[] NewLevels() => new float[levels.Length];

    public bool IsStillAt(long time) => time > caughtUpAt + frame + SettlingTime && !glass.IsBlinking;

    /// <summary>Call before the drive changes.</summary>
    public void CatchUp(long time)
    {
        if (time - caughtUpAt >= frame)
        {
            Follow(levels, caughtUpAt, time);
            caughtUpAt = time;
        }
    }

    /// <summary>Cell after cell, in rows of five dots.</summary>
    public void ReadLevels(float[] copy, long time)
    {
        levels.CopyTo(copy, 0);
        Follow(copy, caughtUpAt, time);
    }

    /// <summary>The levels to which the dots are heading.</summary>
    public void ReadSettledLevels(float[] copy, long time) => Approach(copy, time, progress: 1);

    public void Persist(StateArchive archive)
    {
        archive.Values<float>("levels", levels);
        archive.Value("caughtUpAt", ref caughtUpAt);
    }

    private void Follow(float[] turning, long from, long to)
    {
        if (to - from > SettlingTime)
        {
            from = to - SettlingTime;
            Approach(turning, from, progress: 1);
        }
        while (from < to)
        {
            var until = glass.IsBlinking ? Math.Min(to, glass.NextBlink(from)) : to;
            Approach(turning, from, (float)(1 - Math.Exp((from - until) / timeConstant)));
            from = until;
        }
    }

    private void Approach(float[] turning, long time, float progress)
    {
        glass.ReadDots(dots, glass.IsBlinkDark(time));
        for (var cell = 0; cell < spec.Layout.Cells; cell++)
        {
            var (row, column) = Math.DivRem(cell, dots.Columns);
            var rest = glass.IsOverdriven(row, column) ? OverdrivenLevel : 0;
            var dot = cell * DotsPerCell;
            foreach (var pattern in dots.Cell(row, column))
            {
                for (var bit = DotMatrix.CellWidth - 1; bit >= 0; bit--, dot++)
                {
                    var target = rest + (pattern >> bit & 1) * (1 - rest);
                    var gap = (target - turning[dot]) * (1 - progress);
                    // Snapping keeps the arithmetic out of the denormal range, where it is slow.
                    turning[dot] = Math.Abs(gap) < 1e-4f ? target : target - gap;
                }
            }
        }
    }
}
