namespace RenodeLcd.Lcd.Tests;

internal sealed class ReferenceImageTests
{
    private readonly Display display = Bench.Ready(new() { Size = "8x1" }).Run("'T'").Display;
    private string folder = "";

    private string Image =>
        Path.Combine(folder, "it's \"a\" name.png".Replace('"', OperatingSystem.IsWindows() ? '_' : '"'));

    private byte[] Encoded =>
        ReferenceImage.Encode(new Painter(display).PaintSettled(0), display.Glass.ReadSettledDots());

    [SetUp]
    public void MakeFolder() => folder = Directory.CreateTempSubdirectory().FullName;

    [TearDown]
    public void RemoveFolder() => Directory.Delete(folder, recursive: true);

    [Test]
    public void Another_decoder_reads_the_same_pixels()
    {
        var (picture, decoded) = (new Painter(display).PaintSettled(0), BigGustave.Png.Open(Encoded));
        var pixels = Enumerable.Range(0, decoded.Width * decoded.Height)
            .Select(at => decoded.GetPixel(at % decoded.Width, at / decoded.Width));
        Assert.That(
            pixels.SelectMany(pixel => new[] { pixel.R, pixel.G, pixel.B, pixel.A }).SequenceEqual(picture.Rgba),
            Is.True);
        Assert.That(
            Encoded[^4..],
            Is.EqualTo(new byte[] { 0xAE, 0x42, 0x60, 0x82 }),
            "the CRC of IEND, from the PNG specification");
    }

    [Test]
    public void An_image_carries_its_dots()
    {
        PendingFile.Write(Image, Encoded);
        Assert.That(
            ReferenceImage.ReadDots(Image).Split('\n').Select(line => line[..7]).Take(2),
            Is.EqualTo(new[] { "##### .", "..#.. ." }));
    }

    [Test]
    public void An_image_saved_by_the_first_release_still_matches() => Assert.That(
        ReferenceImage.ReadDots(Repository.PathOf("tests/Lcd.Tests/Stored/format-1.png")),
        Is.EqualTo(Bench.Ready().Run("'Stored' CC0 'image'").Display.Glass.ReadSettledDots().Draw()));

    [Test]
    public void A_damaged_image_gives_its_true_dots_or_a_message()
    {
        var (random, whole) = (new Random(1), Encoded);
        for (var round = 0; round < 300; round++)
        {
            var damaged = whole[..random.Next(1, 600)];
            damaged[random.Next(damaged.Length)] ^= (byte)random.Next(256);
            Assert.That(
                Png.FindText(damaged, "RenodeLcd dots"),
                Is.Null.Or.EqualTo($"1\n{display.Glass.ReadSettledDots().Draw()}"));
        }
    }

    [Test]
    public void A_later_format_and_a_huge_file_are_refused()
    {
        File.WriteAllBytes(Image, Png.Encode(new Picture(1, 1), "RenodeLcd dots", "2\n#"));
        Assert.That(
            () => ReferenceImage.ReadDots(Image),
            Throws.TypeOf<InputException>().With.Message.Contains("later RenodeLcd"));
        File.WriteAllBytes(Image, new byte[(16 << 20) + 1]);
        Assert.That(
            () => ReferenceImage.ReadDots(Image),
            Throws.TypeOf<InputException>().With.Message.Contains("16 MiB"));
    }

    [Test]
    public void A_failed_write_names_the_path_and_leaves_the_earlier_file_whole()
    {
        File.WriteAllText(Image, "earlier");
        using (var file = new PendingFile(Image))
        {
            file.Stream.Write([1, 2, 3]);
            Assert.That(() => file.Commit(() => throw new IOException("No space left on device")),
                Throws.TypeOf<InputException>().With.Message.Contains(Image).And.Message.Contains("No space"));
        }
        Assert.That(Directory.GetFiles(folder).Select(File.ReadAllText), Is.EqualTo(new[] { "earlier" }));
    }

    [TestCase("absent/x.png", "folder does not exist")]
    [TestCase(".", "It is a folder")]
    public void A_path_that_cannot_be_written_is_explained(string name, string reason) => Assert.That(
        () => PendingFile.Write(Path.Combine(folder, name), []),
        Throws.TypeOf<InputException>().With.Message.Contains(folder).And.Message.Contains(reason));
}
