using System.Numerics;

namespace RenodeLcd.Lcd.Animations;

/// <summary>GIF's compression: codes for ever longer runs of pixels, packed from the lowest bit up.</summary>
internal static class Lzw
{
    private const int LastCode = 4095;

    /// <param name="depth">The bits of a pixel.</param>
    public static byte[] Compress(ReadOnlySpan<byte> pixels, int depth)
    {
        var (clear, end) = (1 << depth, (1 << depth) + 1);
        // For a code and one more pixel, the code of that longer run, or 0.
        var longer = new ushort[Math.Min(LastCode + 1, end + pixels.Length + 1) << depth];
        var packed = new List<byte>();
        var (newest, bits, bitCount) = (end, 0, 0);

        void Write(int code)
        {
            bits |= code << bitCount;
            for (bitCount += BitOperations.Log2((uint)newest) + 1; bitCount >= 8; bitCount -= 8, bits >>= 8)
            {
                packed.Add((byte)bits);
            }
        }

        Write(clear);
        int run = pixels[0];
        foreach (var pixel in pixels[1..])
        {
            ref var known = ref longer[run << depth | pixel];
            if (known != 0)
            {
                run = known;
                continue;
            }
            Write(run);
            (known, run) = ((ushort)++newest, pixel);
            if (newest == LastCode)
            {
                Write(clear);
                Array.Clear(longer);
                newest = end;
            }
        }
        Write(run);
        // The decoder counts a new code after the last run too.
        newest++;
        Write(end);
        return bitCount > 0 ? [.. packed, (byte)bits] : [.. packed];
    }
}
