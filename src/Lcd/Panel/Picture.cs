using System.Runtime.InteropServices;

namespace RenodeLcd.Lcd.Panel;

/// <summary>Pixels in rows from the top, four bytes each: red, green, blue, alpha.</summary>
internal sealed class Picture(int width, int height)
{
    public int Width => width;

    public int Height => height;

    public byte[] Rgba { get; } = new byte[width * height * 4];

    /// <summary>Between two colours given as 0xRRGGBB.</summary>
    public static int Mix(int from, int to, double share)
    {
        int Channel(int shift) =>
            (int)Math.Round(double.Lerp(from >> shift & 0xFF, to >> shift & 0xFF, share)) << shift;
        return Channel(16) | Channel(8) | Channel(0);
    }

    public int ColourAt(int x, int y)
    {
        var at = (y * width + x) * 4;
        return Rgba[at] << 16 | Rgba[at + 1] << 8 | Rgba[at + 2];
    }

    public void Fill(int left, int top, int fillWidth, int fillHeight, int colour)
    {
        var pixel = MemoryMarshal.Read<uint>([(byte)(colour >> 16), (byte)(colour >> 8), (byte)colour, 0xFF]);
        var pixels = MemoryMarshal.Cast<byte, uint>(Rgba.AsSpan());
        for (var y = top; y < top + fillHeight; y++)
        {
            foreach (ref var each in pixels.Slice(y * width + left, fillWidth))
            {
                each = pixel;
            }
        }
    }

    /// <summary>Fills all but a border of this many pixels.</summary>
    public void FillInset(int border, int colour) =>
        Fill(border, border, width - 2 * border, height - 2 * border, colour);
}
