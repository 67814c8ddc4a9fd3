using System.Text;

namespace RenodeLcd.Cli.Tests;

internal sealed class CaptureFormatTests : Scratch
{
    private static readonly byte[] Metadata = Encoding.ASCII.GetBytes(Sessions.Metadata);

    private static Capture Hello => new Capture().Print("Hello");

    private static Outcome Play(string text, params string[] flags) => Play(Encoding.UTF8.GetBytes(text), flags);

    private static Outcome Play(byte[] bytes, params string[] flags) =>
        Invoke(["replay", Write("a", bytes), "--json", .. flags]);

    private static void ShouldShowHello(Outcome replay)
    {
        Assert.That(replay.Lines, Is.EqualTo(new[] { "Hello", "" }));
        Assert.That(replay.Findings, Is.Empty);
    }

    [TestCase("srzip", "1000000")]
    [TestCase("csv", "1000000")]
    [TestCase("csv:label=off", "1000000")]
    [TestCase("csv:time=true", "1000000")]
    [TestCase("csv:time=true:label=channel:dedup=true", "1500000")]
    public void What_sigrok_saves_is_read_with_its_times(string format, string rate)
    {
        var samples = Hello.Samples();
        var stretched = Enumerable.Range(0, samples.Length * 3 / 2).Select(index => samples[index * 2 / 3]);
        Child.Run(
        [
            Repository.Tool("sigrok-cli"), "-I", $"binary:samplerate={rate}",
            "-i", Write("raw", rate == "1000000" ? samples : [.. stretched]),
            "-C", "0=RS,1=RW,2=E,3=D4,4=D5,5=D6,6=D7,7", "-o", "a.sr",
        ]).ShouldSucceed();
        Child.Run([Repository.Tool("sigrok-cli"), "-i", "a.sr", "-O", format, "-o", "saved"]).ShouldSucceed();
        var replay = Invoke("replay", "saved", "--json");
        ShouldShowHello(replay);
        Assert.That((double)replay.Json["time"]! * 1e6, Is.EqualTo(samples.Length).Within(1.5));
    }

    [Test]
    public void A_session_may_have_wide_samples_in_chunks_that_are_stored_in_any_order()
    {
        var chunks = Hello.Samples().SelectMany(sample => new byte[] { sample, 0xA5 }).Chunk(1000)
            .Select((bytes, index) => ($"logic-1-{index + 1}", bytes)).Reverse();
        var metadata = Sessions.Metadata.Replace("unitsize=1", "unitsize = 2", StringComparison.Ordinal);
        ShouldShowHello(Play(Sessions.Zip([("metadata", Encoding.ASCII.GetBytes(metadata)), .. chunks])));
    }

    [Test]
    public void A_session_that_is_not_whole_is_refused()
    {
        Play(Sessions.Zip(("meta.json", []))).ShouldBeRefused("not a session of sigrok");
        Play(Sessions.Zip(("metadata", Metadata), ("logic-1-1", [0]), ("logic-1-3", [0]))).ShouldBeRefused("missing");
        Play(Sessions.Zip(("metadata", Metadata), ("logic-1", [0]))[..^30]).ShouldBeRefused("truncated");
    }

    [Test]
    public void A_session_that_would_unpack_to_too_much_is_refused_unread()
    {
        Play(Sessions.Zip(("metadata", new byte[SigrokSession.LargestMetadata + 1]))).ShouldBeRefused("64 KiB");

        // The size is 22 bytes before the name in the zip's directory.
        var zip = Sessions.Zip(("metadata", Metadata), ("logic-1-1", [0]), ("logic-1-2", [0]));
        foreach (var name in new[] { "logic-1-1", "logic-1-2" })
        {
            BitConverter.GetBytes(0xC000_0000)
                .CopyTo(zip, zip.AsSpan().LastIndexOf(Encoding.ASCII.GetBytes(name)) - 22);
        }
        Play(zip).ShouldBeRefused("limit of 4 GiB");
    }

    [Test]
    public void Saleaes_exports_give_what_a_VCD_gives()
    {
        var expected = Play(Hello.Vcd()).ShouldSucceed().Out;
        string[] forms =
        [
            Hello.Csv(),
            "Remark," + Hello.Csv().TrimEnd().Replace("\n", "\n\"fine, so far\",", StringComparison.Ordinal),
            Hello.Csv("Time[s],RS,RW,E,D4,D5,D6,D7", time => FormattableString.Invariant($"{time / 1e9m - 0.003m:F15}"))
                .Replace(",", ", ", StringComparison.Ordinal).ReplaceLineEndings("\r\n"),
            Hello.Csv(time: time => $"2024-01-31T23:59:59.{time:D9}+01:00"),
            "\uFEFFMy board;;\r" + Hello.Csv().Replace(',', ';').Replace('.', ',').ReplaceLineEndings("\r") + ";;;",
            Hello.Csv("\"Time [us]\",\"RS\",RW,E,D4,D5,D6,D7", time => $"\"{time / 1000}\""),
        ];
        Assert.That(forms.Select(form => Play(form)).Select(replay => replay.Out + replay.Error),
            Is.All.EqualTo(expected));
    }

    [TestCase("1,0,0,0,2,0,0,0", "D4 is '2'")]
    [TestCase("1,0,0", "E is missing")]
    [TestCase("1,0,0,0,0,0,0,0,0", "more cells")]
    [TestCase("0,0,0,0,0,0,0,0", "time goes back")]
    [TestCase("soon,0,0,0,0,0,0,0", "not a time")]
    [TestCase("1e12,0,0,0,0,0,0,0", "thirty years")]
    public void A_broken_row_is_refused(string row, string message) => Play(Hello.Csv() + row).ShouldBeRefused(message);

    [TestCase("Sample, RS, E\n0, 0, 1", "neither times nor a sample rate")]
    [TestCase("Time,RS,E\n0,0,1", "has no unit")]
    [TestCase("Time[s], RS, Time[s], E\n0.0, 0, 0.0, 1", "times of its own")]
    [TestCase("Time [s],Packet ID,Address,Data\n0.1,0,0x27,0x08", "Export the raw data")]
    public void An_export_that_lacks_what_a_replay_needs_says_which_to_make(string text, string message) =>
        Play(text).ShouldBeRefused(message);

    [Test]
    public void A_line_over_the_limit_is_refused() =>
        Play(Hello.Csv() + new string('0', CsvLines.LongestLine + 1)).ShouldBeRefused("longer than 16384");

    [TestCase(@"\lcd_rs,\u1.rw,\u1.e,\u1.d[4],\u1.d[5] ,\d\[6\],\data [7]", "")]
    [TestCase(@"\a+b,RW,\u1.go,D4,D5,D6,D7", @"rs=\a+b,e=top.u1.go")]
    public void Escaped_Verilog_names_are_names(string names, string map) =>
        ShouldShowHello(Play(Hello.Vcd(names.Split(',')), "--map", map));

    [Test]
    public void A_capture_that_ends_in_the_initialisation_says_so()
    {
        var vcd = Hello.Vcd();
        Assert.That(Play(vcd[..vcd.IndexOf("#5424000", StringComparison.Ordinal)]).Error,
            Does.Contain("before the init"));
        Assert.That(Play(vcd).Error, Is.Empty);
    }

    [TestCase(0x27, false, "SDA", "SCL", "as --i2c 0x27 --backpack common.")]
    [TestCase(0x3F, false, "Channel 1", "Channel 0", "as --map 'sda=Channel 1,scl=Channel 0' --i2c 0x3F")]
    [TestCase(0x20, true, "i2c_sda", "i2c_scl", "as --i2c 0x20 --backpack mjkdz.")]
    public void A_backpack_is_found_among_other_devices(int address, bool isMjkdz, string sda, string scl, string note)
    {
        var capture = new I2cCapture(address, isMjkdz).Print("He").Send(0x68, true, 0x00, 0x4D, 0x49)
            .Send(0x21, true, 0x4D, 0x49).Send(address, isAcknowledged: false, 0x4D, 0x49).Print("llo");
        var replay = Play(capture.Vcd(sda, scl));
        ShouldShowHello(replay);
        Assert.That(replay.Error, Does.Contain(note));
    }

    [Test]
    public void Flags_name_a_backpack_at_any_address()
    {
        var replay = Play(
            new I2cCapture(0x11).Print("Hello").Vcd("a", "b"), "--map", "SDA=a,scl=b", "--i2c", "0x11", "--backpack",
            "lcm1602");
        ShouldShowHello(replay);
        Assert.That(((bool)replay.Json["backlight"]!, replay.Error), Is.EqualTo((false, "")));
    }

    [Test]
    public void A_controller_with_I2C_built_in_is_replayed_when_it_is_named()
    {
        var capture = new I2cCapture(0x11).Send(0x3E, true, 0x00, 0x28, 0x0C)
            .Send(0x3E, true, [0x40, .. "Hello".Select(letter => (int)letter)]);
        var replay = Play(capture.Vcd(), "--controller", "aip31068");
        ShouldShowHello(replay);
        Assert.That(replay.Error, Does.Contain("as --i2c 0x3E --controller AiP31068."));
    }

    [TestCase("--i2c 0x3F", "calls 0x27, 0x3F (not acknowledged)")]
    [TestCase("--map sda=SDA", "sda and scl alone")]
    public void A_backpack_that_is_not_there_is_refused(string flags, string message) =>
        Play(new I2cCapture(0x27).Send(0x3F, false, 0).Vcd(), flags.Split(' ')).ShouldBeRefused(message);
}
