using System.Drawing;
using System.Runtime.InteropServices;

namespace RenodeLcd.Lcd.Animations;

/// <summary>What the formats share: a frame is the part of the picture that changed, and how long it stands.</summary>
internal abstract class AnimationWriter
{
    /// <summary>Both formats count a frame's time in 16 bits, and GIF in hundredths of a second.</summary>
    protected const int TicksPerSecond = 100;

    // Nobody watches for longer, and a capture's time stamps can span years.
    private const long LongestStill = 24 * 3600 * Duration.Second;

    private uint[] shown = [];

    public static Func<Stream, AnimationWriter> For(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".gif" => stream => new GifWriter(stream),
        ".png" or ".apng" => stream => new ApngWriter(stream),
        _ => throw new InputException(
            PlainText.Of($"Cannot tell a recording's format from '{path}'. End its name with .gif or .png.")),
    };

    public void Add(Picture picture, long duration)
    {
        var size = new Size(picture.Width, picture.Height);
        var pixels = MemoryMarshal.Cast<byte, uint>(picture.Rgba);
        if (shown.Length == 0)
        {
            shown = new uint[pixels.Length];
            Begin(size);
        }
        var area = FindChange(pixels, size);
        pixels.CopyTo(shown);
        var ticks = Math.Min(duration, LongestStill) / (Duration.Second / TicksPerSecond);
        for (; ticks > 0; ticks -= ushort.MaxValue, area = OnePixel)
        {
            WriteFrame(picture, area, (ushort)Math.Min(ticks, ushort.MaxValue));
        }
    }

    public abstract void Finish();

    protected abstract void Begin(Size size);

    protected abstract void WriteFrame(Picture picture, Rectangle area, ushort ticks);

    /// <summary>For a frame that only lets time pass. Neither format has an empty one.</summary>
    private static Rectangle OnePixel => new(0, 0, 1, 1);

    private Rectangle FindChange(ReadOnlySpan<uint> pixels, Size size)
    {
        Rectangle? change = null;
        for (var y = 0; y < size.Height; y++)
        {
            var row = pixels.Slice(y * size.Width, size.Width);
            var before = shown.AsSpan(y * size.Width, size.Width);
            var (left, right) = (row.CommonPrefixLength(before), size.Width);
            if (left < right)
            {
                while (row[right - 1] == before[right - 1])
                {
                    right--;
                }
                var stretch = new Rectangle(left, y, right - left, 1);
                change = Rectangle.Union(change ?? stretch, stretch);
            }
        }
        return change ?? OnePixel;
    }
}
