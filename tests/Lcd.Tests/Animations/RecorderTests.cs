using RenodeLcd.Lcd.Animations;
using RenodeLcd.State;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace RenodeLcd.Lcd.Tests;

/// <summary>ImageSharp decodes each recording.</summary>
[TestFixture("gif")]
[TestFixture("png")]
internal sealed class RecorderTests(string format)
{
    private string folder = "";

    private string FilePath => Path.Combine(folder, $"glass.{format}");

    [SetUp]
    public void MakeFolder() => folder = Directory.CreateTempSubdirectory().FullName;

    [TearDown]
    public void DeleteFolder() => Directory.Delete(folder, recursive: true);

    [Test]
    public void Each_screen_shows_at_its_time_and_a_still_glass_adds_no_frame()
    {
        var bench = Bench.Ready();
        using var recorder = Start(bench);
        var first = Settled(bench.Print("Hello").Wait(3 * Second));
        var second = Settled(bench.Command(0xC4).Print("World").Wait(1000 * Second));
        Assert.That(File.Exists(FilePath), Is.False);
        var film = Finish(recorder, bench);

        Assert.That(At(film, 0), Is.Not.EqualTo(first));
        Assert.That(At(film, 2.95), Is.EqualTo(first));
        Assert.That(At(film, 3.1), Is.Not.EqualTo(first).And.Not.EqualTo(second), "The dots are on their way.");
        Assert.That(At(film, 3.5), Is.EqualTo(second));
        Assert.That(film, Has.Count.LessThan(20));
        Assert.That(film.Sum(frame => frame.Seconds), Is.EqualTo(1003 + 1).Within(0.08));
    }

    [Test]
    public void A_glass_full_of_text_decodes_to_the_same_pixels()
    {
        var bench = Bench.Ready(new() { Size = "20x4" }).Write([.. Enumerable.Range(0xA1, 80)]).Wait(Second);
        using var recorder = Start(bench);
        Assert.That(Finish(recorder, bench)[0].Pixels, Is.EqualTo(Settled(bench)));
    }

    // The HD44780U's datasheet gives 409.6 ms for each phase at 250 kHz.
    [Test]
    public void A_cursor_blinks_though_the_firmware_is_silent()
    {
        var bench = Bench.Ready(new() { Oscillator = 250_000 }).Command(0x0D).Wait(Second);
        using var recorder = Start(bench);
        var film = Finish(recorder, bench.Wait(20 * 409_600 * Microsecond));
        var dark = film.Where(frame => frame.Seconds is > 0.1 and < 0.5).Select(frame => frame.Pixels).ToList();
        Assert.That(dark, Has.Count.InRange(19, 21));
        Assert.That(dark.Distinct().Count(), Is.EqualTo(2));
    }

    [Test]
    public void The_backlight_goes_off_but_does_not_flash_when_it_is_dimmed()
    {
        var bench = Bench.Ready(wires: Bench.FourBitWires | Pins.Backlight).Print("Hi").Wait(Second);
        var lit = Settled(bench.Set(Pins.Backlight, Pins.Backlight));
        using var recorder = Start(bench);
        for (var period = 0; period < 700; period++)
        {
            bench.After(Millisecond, Pins.Backlight, Pins.Backlight).After(430 * Microsecond, 0, Pins.Backlight);
        }
        var film = Finish(recorder, bench.Wait(Second));
        Assert.That(film.Select(frame => frame.Pixels), Is.EqualTo(new[] { lit, Settled(bench), Settled(bench) }));
        Assert.That(film[0].Seconds, Is.EqualTo(1).Within(0.09));
    }

    [Test]
    public void A_recording_can_end_at_a_screen_that_has_been_wiped_since()
    {
        var bench = Bench.Ready().Print("Kept").Wait(Second);
        using var recorder = Start(bench);
        var (kept, state, time) = (Settled(bench), StateArchive.Save(bench.Display), bench.Time);
        bench.Command(0x01).Wait(Second).Print("Later");
        recorder.Finish(bench.Display.Revive(state), time);
        Assert.That(Decode().Select(frame => frame.Pixels), Is.All.EqualTo(kept));
    }

    [Test]
    public void The_tall_font_fits_though_it_is_chosen_later()
    {
        var bench = Bench.Ready(new() { Size = "8x1" });
        using var recorder = Start(bench);
        var tall = Settled(bench.Wait(Second).Command(0x24).Write(0xE7).Wait(Second));
        Assert.That(Finish(recorder, bench)[^1].Pixels, Is.EqualTo(tall));
    }

    [Test]
    public void A_file_stops_growing_at_its_limit_and_still_ends_with_the_last_screen()
    {
        var bench = Bench.Ready().Command(0x0D);
        using var recorder = new Recorder(FilePath, bench.Display, bench.Time) { SizeLimit = 8000 };
        bench.Wait(1_000_000_000 * Second).Command(0x0C).Print("End");
        Assert.That(recorder.Finish(bench.Display, bench.Time), Does.Contain("is full at"));
        Assert.That(new FileInfo(FilePath).Length, Is.InRange(8000, 12_000));
        Assert.That(Decode()[^1].Pixels, Is.EqualTo(Settled(bench)));
    }

    [Test]
    public void Years_with_a_cursor_that_blinks_off_the_glass_are_one_still()
    {
        var bench = Bench.Ready().Run("C0D CA0").Wait(Second);
        using var recorder = Start(bench);
        Assert.That(recorder.Finish(bench.Display, 1_000_000_000 * Second), Is.Null);
        Assert.That(new FileInfo(FilePath).Length, Is.LessThan(30_000));
    }

    [Test]
    public void A_recording_that_is_abandoned_leaves_no_file()
    {
        Start(Bench.Ready()).Dispose();
        Assert.That(Directory.GetFiles(folder), Is.Empty);
    }

    private static string Digest(byte[] rgba) =>
        Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(rgba));

    private static string Settled(Bench bench) => Digest(new Painter(bench.Display).PaintSettled(bench.Time).Rgba);

    private static string At(List<(string Pixels, double Seconds)> film, double seconds) =>
        film.First(frame => (seconds -= frame.Seconds) < 0).Pixels;

    private Recorder Start(Bench bench) => new(FilePath, bench.Display, bench.Time);

    private List<(string Pixels, double Seconds)> Finish(Recorder recorder, Bench bench)
    {
        Assert.That(recorder.Finish(bench.Display, bench.Time), Is.Null);
        return Decode();
    }

    private List<(string Pixels, double Seconds)> Decode()
    {
        using var image = Image.Load<Rgba32>(FilePath);
        var rgba = new byte[image.Width * image.Height * 4];
        return
        [
            .. image.Frames.Select<ImageFrame<Rgba32>, (string, double)>(frame =>
            {
                frame.CopyPixelDataTo(rgba);
                return (Digest(rgba), format == "gif"
                    ? frame.Metadata.GetGifMetadata().FrameDelay / 100.0
                    : frame.Metadata.GetPngMetadata().FrameDelay.ToDouble());
            }),
        ];
    }
}
