using System.Drawing;
using System.Numerics;

namespace RenodeLcd.Lcd.Animations;

/// <summary>
/// A GIF that repeats for ever. Each frame has its own table of colours, which the shades and the bezel never fill.
/// </summary>
internal sealed class GifWriter(Stream stream) : AnimationWriter
{
    private const byte Extension = 0x21, Application = 0xFF, GraphicControl = 0xF9, Image = 0x2C, Trailer = 0x3B;
    private const byte EndOfBlocks = 0;

    public override void Finish() => stream.WriteByte(Trailer);

    protected override void Begin(Size size)
    {
        const byte EightBitColoursAndNoTable = 0x70;
        byte[] repeatForEver = [1, 0, 0];
        stream.Write([.. "GIF89a"u8, .. Words(size.Width, size.Height), EightBitColoursAndNoTable, 0, 0]);
        stream.Write([Extension, Application, .. Blocks([.. "NETSCAPE2.0"u8]), .. Blocks(repeatForEver), EndOfBlocks]);
    }

    protected override void WriteFrame(Picture picture, Rectangle area, ushort ticks)
    {
        const byte StaysUnderNext = 0x04, HasTable = 0x80;
        var (indices, colours) = Index(picture, area);
        var depth = Math.Max(2, BitOperations.Log2((uint)colours.Count - 1) + 1);
        var table = new byte[3 << depth];
        colours.SelectMany(colour => new[] { (byte)(colour >> 16), (byte)(colour >> 8), (byte)colour })
            .ToArray().CopyTo(table, 0);
        stream.Write(
        [
            Extension, GraphicControl, .. Blocks([StaysUnderNext, .. Words(ticks), 0]), EndOfBlocks,
            Image, .. Words(area.X, area.Y, area.Width, area.Height), (byte)(HasTable | depth - 1), .. table,
            (byte)depth, .. Blocks(Lzw.Compress(indices, depth)), EndOfBlocks,
        ]);
    }

    private static (byte[] Indices, List<int> Colours) Index(Picture picture, Rectangle area)
    {
        var (indices, colours) = (new byte[area.Width * area.Height], new List<int>());
        var (at, index) = (0, -1);
        for (var y = area.Top; y < area.Bottom; y++)
        {
            for (var x = area.Left; x < area.Right; x++)
            {
                var colour = picture.ColourAt(x, y);
                // Most pixels are like the one before.
                index = index >= 0 && colours[index] == colour ? index : colours.IndexOf(colour);
                if (index < 0)
                {
                    index = colours.Count;
                    colours.Add(colour);
                }
                indices[at++] = (byte)index;
            }
        }
        return (indices, colours);
    }

    private static IEnumerable<byte> Words(params int[] values) =>
        values.SelectMany(value => new[] { (byte)value, (byte)(value >> 8) });

    private static IEnumerable<byte> Blocks(byte[] data) =>
        data.Chunk(byte.MaxValue).SelectMany(block => block.Prepend((byte)block.Length));
}
