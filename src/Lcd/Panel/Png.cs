using System.Buffers.Binary;
using System.Drawing;
using System.IO.Compression;
using System.Text;

namespace RenodeLcd.Lcd.Panel;

/// <summary>As much of PNG as our pictures need: the model runs inside Renode and can bring no package.</summary>
internal static class Png
{
    // Four bytes each of length, type and CRC.
    private const int ChunkFraming = 12;
    private const uint CrcPolynomial = 0xEDB88320;

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>Encodes a picture with one text chunk.</summary>
    public static byte[] Encode(Picture picture, string keyword, string text) =>
    [
        .. Opening(picture.Width, picture.Height), .. Chunk("tEXt", Encoding.Latin1.GetBytes($"{keyword}\0{text}")),
        .. Chunk("IDAT", Deflate(picture, new Rectangle(0, 0, picture.Width, picture.Height))), .. Chunk("IEND", []),
    ];

    /// <summary>The signature and the header.</summary>
    public static byte[] Opening(int width, int height)
    {
        const byte BitDepth = 8, Rgba = 6;
        return [.. Signature, .. Chunk("IHDR", [.. Numbers(width, height), BitDepth, Rgba, 0, 0, 0])];
    }

    public static byte[] Deflate(Picture picture, Rectangle area)
    {
        const byte NoFilter = 0, Up = 2;
        ReadOnlySpan<byte> Row(int y) => picture.Rgba.AsSpan((y * picture.Width + area.X) * 4, area.Width * 4);

        // A dot is several pixels high, so most rows repeat the one above.
        byte[] repeat = [Up, .. new byte[area.Width * 4]];
        using var pixels = new MemoryStream();
        using (var deflated = new ZLibStream(pixels, CompressionLevel.Optimal, leaveOpen: true))
        {
            for (var y = area.Top; y < area.Bottom; y++)
            {
                deflated.Write(y > area.Top && Row(y).SequenceEqual(Row(y - 1)) ? repeat : [NoFilter, .. Row(y)]);
            }
        }
        return pixels.ToArray();
    }

    /// <summary>Four bytes each, the highest first.</summary>
    public static byte[] Numbers(params int[] values)
    {
        var bytes = new byte[4 * values.Length];
        for (var index = 0; index < values.Length; index++)
        {
            BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(4 * index), values[index]);
        }
        return bytes;
    }

    public static byte[] Chunk(string type, byte[] data)
    {
        byte[] body = [.. Encoding.ASCII.GetBytes(type), .. data];
        return [.. Numbers(data.Length), .. body, .. Numbers((int)Crc(body))];
    }

    /// <summary>The text stored under a keyword. Null where there is none, it is damaged, or this is no PNG.</summary>
    public static string? FindText(ReadOnlySpan<byte> file, string keyword)
    {
        var start = Encoding.Latin1.GetBytes($"tEXt{keyword}\0");
        var rest = file.StartsWith(Signature) ? file[Signature.Length..] : [];
        while (rest.Length >= ChunkFraming && BinaryPrimitives.ReadUInt32BigEndian(rest) <= rest.Length - ChunkFraming)
        {
            var length = BinaryPrimitives.ReadInt32BigEndian(rest);
            var body = rest.Slice(4, 4 + length);
            if (body.StartsWith(start) && Crc(body) == BinaryPrimitives.ReadUInt32BigEndian(rest[(8 + length)..]))
            {
                return Encoding.Latin1.GetString(body[start.Length..]);
            }
            rest = rest[(ChunkFraming + length)..];
        }
        return null;
    }

    private static uint Crc(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        foreach (var each in bytes)
        {
            crc ^= each;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = crc >> 1 ^ (crc & 1) * CrcPolynomial;
            }
        }
        return ~crc;
    }
}
