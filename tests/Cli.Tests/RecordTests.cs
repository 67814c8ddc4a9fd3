using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace RenodeLcd.Cli.Tests;

internal sealed class RecordTests : Scratch
{
    private static string[] Menu =>
    [
        "run", Sample("menu/menu"), "--part", "button,pin=10,name=select",
        "--do", "expect Press a key", "--do", "wait 600ms", "--do", "press select",
    ];

    [Test]
    public void A_recording_shows_an_earlier_screen_and_ends_with_the_last()
    {
        Invoke([.. Menu, "--record", "menu.gif", "--png", "last.png"]).ShouldSucceed();
        Invoke("run", Sample("menu/menu"), "--for", "400ms", "--png", "greeting.png").ShouldSucceed();
        var (frames, greeting) = (FramesOf("menu.gif"), FramesOf("greeting.png")[0]);
        Assert.That(frames.SkipLast(1).Any(frame => frame.SequenceEqual(greeting)));
        Assert.That(frames[^1].SequenceEqual(FramesOf("last.png")[0]));
    }

    [Test]
    public void Both_engines_record_the_same()
    {
        RequireRenode();
        Invoke([.. Menu, "--record", "builtin.png"]).ShouldSucceed();
        Invoke([.. Menu, "--record", "renode.png", "--engine", "renode"]).ShouldSucceed();
        Assert.That(File.ReadAllBytes("renode.png"), Is.EqualTo(File.ReadAllBytes("builtin.png")));
    }

    [Test]
    public void A_trace_replays_to_the_recording_of_its_run()
    {
        Invoke("demo", "--for", "900ms", "--trace", "demo.vcd", "--record", "run.gif").ShouldSucceed();
        Invoke("replay", "demo.vcd", "--record", "replay.gif").ShouldSucceed();
        Assert.That(File.ReadAllBytes("replay.gif"), Is.EqualTo(File.ReadAllBytes("run.gif")));
    }

    [TestCase("--record demo.mp4", "End its name with .gif or .png")]
    [TestCase("--record absent/demo.gif", "folder does not exist")]
    [TestCase("--record demo.png --png demo.png", "named twice")]
    public void A_bad_path_is_refused_before_the_run(string flags, string message)
    {
        Invoke(["demo", "--for", "24h", .. flags.Split(' ')]).ShouldBeRefused(message);
        Assert.That(Files, Is.Empty);
    }

    private static List<byte[]> FramesOf(string path)
    {
        using var image = Image.Load<Rgba32>(path);
        return
        [
            .. image.Frames.Select<ImageFrame<Rgba32>, byte[]>(frame =>
            {
                var rgba = new byte[image.Width * image.Height * 4];
                frame.CopyPixelDataTo(rgba);
                return rgba;
            }),
        ];
    }
}
