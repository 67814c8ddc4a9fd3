using System.Drawing;

namespace RenodeLcd.Lcd.Animations;

/// <summary>An animated PNG that repeats for ever. Each frame replaces its area, and stays under the next.</summary>
internal sealed class ApngWriter(Stream stream) : AnimationWriter
{
    private long controlAt;
    private int frames;
    private int sequence;

    public override void Finish()
    {
        stream.Write(Png.Chunk("IEND", []));
        stream.Position = controlAt;
        WriteControl();
    }

    protected override void Begin(Size size)
    {
        stream.Write(Png.Opening(size.Width, size.Height));
        controlAt = stream.Position;
        WriteControl();
    }

    protected override void WriteFrame(Picture picture, Rectangle area, ushort ticks)
    {
        const byte Keep = 0, Replace = 0;
        var delay = ticks << 16 | TicksPerSecond;
        stream.Write(Png.Chunk(
            "fcTL", [.. Png.Numbers(sequence++, area.Width, area.Height, area.X, area.Y, delay), Keep, Replace]));
        var pixels = Png.Deflate(picture, area);
        stream.Write(
            frames++ == 0 ? Png.Chunk("IDAT", pixels) : Png.Chunk("fdAT", [.. Png.Numbers(sequence++), .. pixels]));
    }

    private void WriteControl()
    {
        const int ForEver = 0;
        stream.Write(Png.Chunk("acTL", Png.Numbers(frames, ForEver)));
    }
}
