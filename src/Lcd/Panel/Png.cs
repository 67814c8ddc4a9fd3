using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace RenodeLcd.Lcd.Panel;

/// <summary>As much of PNG as a reference image needs: the model runs inside Renode and can bring no package.</summary>
internal static class Png
{
    private const int ChunkFraming = 12;

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>Encodes a picture with one text chunk.</summary>
    public static byte[] Encode(Picture picture, string keyword, string text)
    {
        const byte BitDepth = 8, Rgba = 6, NoFilter = 0;
        byte[] header = [0, 0, 0, 0, 0, 0, 0, 0, BitDepth, Rgba, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header, picture.Width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), picture.Height);

        using var pixels = new MemoryStream();
        using (var deflated = new ZLibStream(pixels, CompressionLevel.Optimal, leaveOpen: true))
        {
            for (var y = 0; y < picture.Height; y++)
            {
                deflated.WriteByte(NoFilter);
                deflated.Write(picture.Rgba, y * picture.Width * 4, picture.Width * 4);
            }
        }

        return
        [
            .. Signature, .. Chunk("IHDR", header), .. Chunk("tEXt", Encoding.Latin1.GetBytes($"{keyword}\0{text}")),
            .. Chunk("IDAT", pixels.ToArray()), .. Chunk("IEND", []),
        ];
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

    private static byte[] Chunk(string type, byte[] data)
    {
        byte[] chunk = [0, 0, 0, 0, .. Encoding.ASCII.GetBytes(type), .. data, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(chunk, data.Length);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), Crc(chunk.AsSpan(4..^4)));
        return chunk;
    }

    private static uint Crc(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        foreach (var each in bytes)
        {
            crc ^= each;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = crc >> 1 ^ (crc & 1) * 0xEDB88320;
            }
        }
        return ~crc;
    }
}
