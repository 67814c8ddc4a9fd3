using System.Text;

namespace RenodeLcd.Cli.Tests;

internal sealed class ReplayTests : Scratch
{
    private static Capture Hello => new Capture().Print("Hello");

    private static Outcome Play(string vcd, params string[] flags) =>
        Invoke(["replay", Write("a.vcd", vcd), "--json", .. flags]);

    private static void ShouldShowHello(Outcome replay)
    {
        Assert.That(replay.Lines, Is.EqualTo(new[] { "Hello", "" }));
        Assert.That(replay.Findings, Is.Empty);
    }

    [TestCase("blink", "hello, world!", "")]
    [TestCase("shiftcursor", "Hello, World?", "")]
    [TestCase("scroll", "d!", "")]
    [TestCase("customcharacter", "I ⓪ Arduino! ①", "    ③")]
    [TestCase("reset-init-hello", "Hello LCD", "00unter 0x0")]
    public void Recordings_of_real_displays_show_their_screens_with_no_error(string name, string top, string bottom)
    {
        var replay = Invoke("replay", Repository.Reference($"captures/{name}.vcd"), "--json", "--strict");
        Assert.That(replay.ShouldSucceed().Lines, Is.EqualTo(new[] { top, bottom }));
    }

    [Test]
    public void The_recording_of_the_font_ends_on_the_last_and_first_codes()
    {
        var replay = Invoke("replay", Repository.Reference("captures/font.vcd"), "--json", "--strict").ShouldSucceed();
        Assert.That(
            replay.Json["codes"]!.AsArray().SelectMany(row => row!.AsArray().Select(code => (int)code!)),
            Is.EqualTo(Enumerable.Range(0xF0, 16).Concat(Enumerable.Range(0, 16))));
    }

    [TestCase("rs,r/w,en,db4,db5,db6,db7")]
    [TestCase("LCD_RS,LCD_RW,LCD_EN,LCD_D4,LCD_D5,LCD_D6,LCD_D7")]
    [TestCase("Rs,RnW,Enable,data [4],data [5],data [6],data [7]")]
    [TestCase("RS,RW,E,DB4,DB5,DB6,DB7,D7,D3")]
    public void The_usual_names_need_no_map(string names) => ShouldShowHello(Play(Hello.Vcd(names.Split(','))));

    [TestCase("$var wire 4 %% lcd_data [3:0] $end", 0, "")]
    [TestCase("$var wire 4 %% DB[7:4] $end", 0, "")]
    [TestCase("$var wire 8 %% d $end", 4, "")]
    [TestCase("$var wire 4 %% nibble $end", 0, "data=nibble")]
    [TestCase("$var wire 16 %% port [15:0] $end", 9, "d4=port[9],d5=port[10],d6=port[11],d7=top.port[12]")]
    public void The_data_lines_can_be_a_vector(string declaration, int shift, string map) =>
        ShouldShowHello(Play(Hello.VectorVcd(declaration, shift), "--map", map));

    [Test]
    public void An_analysers_default_names_get_their_roles_from_the_traffic_and_are_not_taken_for_data_lines()
    {
        var vcd = Hello.Vcd(["D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7"]);
        var found = Play(vcd);
        ShouldShowHello(found);
        Assert.That(found.Error, Does.Contain("--map rs=D0,e=D2,d4=D3,d5=D4,d6=D5,d7=D6."));
        ShouldShowHello(Play(vcd, "--map", "rs=D0,e=d2,d4=D3,d5=D4,d6=D5,d7=D6"));
    }

    [Test]
    public void Channels_whose_traffic_tells_nothing_ask_for_a_map() =>
        Play(new Capture().Vcd(["D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7"]))
            .ShouldBeRefused("no signal for RS, E. It has D0, D1, D2");

    [TestCase("rs=nothing", "no signal of one bit called 'nothing'")]
    [TestCase("rs=E,e=E", "uses E twice")]
    [TestCase("data=RS", "no bus of 4 or 8 bits")]
    public void A_wrong_map_is_refused(string map, string message) =>
        Play(Hello.Vcd(), "--map", map).ShouldBeRefused(message);

    [Test]
    public void Two_signals_with_one_name_are_not_guessed_between() =>
        Play(Hello.Vcd([.. Capture.UsualNames, "EN"])).ShouldBeRefused("E could be any of top.E, top.EN");

    [TestCase("1us", 0.001)]
    [TestCase("\n 100 ns\n", 0.01)]
    [TestCase("500 ns", 0.002)]
    [TestCase("10 ps", 100)]
    [TestCase("1 fs", 1e6)]
    public void Any_timescale_gives_the_same_times(string timescale, double ticksPerNanosecond) =>
        Assert.That(
            Play(Hello.Vcd(timescale: timescale, ticks: time => (long)Math.Round(time * ticksPerNanosecond))).Out,
            Is.EqualTo(Play(Hello.Vcd()).ShouldSucceed().Out));

    [Test]
    public void Times_may_count_from_a_trigger() => ShouldShowHello(Play(Hello.Vcd(ticks: time => time - 6_000_000)));

    [Test]
    public void Windows_encodings_and_line_ends_are_read([Values("utf-8", "utf-16")] string name)
    {
        File.WriteAllText("a.vcd", Hello.Vcd().ReplaceLineEndings("\r\n"), Encoding.GetEncoding(name));
        ShouldShowHello(Invoke("replay", "a.vcd", "--json"));
    }

    [Test]
    public void A_data_line_at_x_or_z_is_pulled_up([Values('x', 'Z')] char level) =>
        ShouldShowHello(Play(Hello.Vcd().Replace("\n1$", $"\n{level}$", StringComparison.Ordinal)));

    [Test]
    public void What_simulators_add_is_skipped() => ShouldShowHello(Play(Hello.Vcd().Replace(
        "#0\n", "#0\n$dumpvars x! bxx ? r1.5 ~ sidle ^ $end $comment #9 1# $end\n", StringComparison.Ordinal)));

    // E must be high for 230 ns. A pulse seen for 100 ns may have been a whole sample longer.
    [TestCase("$comment Acquisition with 7/8 channels at 100 MHz $end\n", "error")]
    [TestCase("$comment Acquisition with 7/8 channels at 5 MHz $end\n", "warning")]
    [TestCase("META samplerate: 5000000\n", "warning")]
    [TestCase("", "error")]
    public void A_short_pulse_is_an_error_only_where_the_sample_rate_proves_it(string header, string severity) =>
        Assert.That(
            Play(header + new Capture(enableHigh: 100).Vcd()).Findings,
            Is.EqualTo(new[] { $"{severity} enable-pulse-width" }));

    [TestCase(200, 200.0, "200 ns")]
    [TestCase(208, 1000.0 / 24, "42 ns")]
    public void Without_a_stated_rate_the_time_stamps_give_it(long enableHigh, double period, string described)
    {
        var vcd = new Capture(enableHigh).Vcd(ticks: time => (long)Math.Round(Math.Round(time / period) * period));
        var replay = Play(vcd);
        Assert.That(replay.Findings, Is.EqualTo(new[] { "warning enable-pulse-width" }));
        Assert.That(replay.Out, Does.Contain($"sampled every {described}"));
    }

    [TestCase(0x00, "Hi")]
    [TestCase(0x80, "H")]
    public void What_a_recorded_display_says_of_its_busy_flag_is_believed(int status, string shown)
    {
        var replay = Play(new Capture().Byte(1, 'H', wait: 0).Byte(2, status, wait: 0).Byte(1, 'i').Vcd());
        Assert.That(replay.Lines[0], Is.EqualTo(shown));
        Assert.That(replay.Findings, status == 0 ? Is.Empty : Is.EqualTo(new[] { "error write-while-busy" }));
    }

    [Test]
    public void A_capture_cannot_prove_contention() =>
        ShouldShowHello(Play(Hello.Byte(2, 0x7A).Vcd()));

    [Test]
    public void Expect_stops_a_replay() =>
        Assert.That(Play(Hello.Vcd(), "--expect", "Hel").ShouldSucceed().Lines[0], Is.EqualTo("Hel"));

    [Test]
    public void A_long_capture_allocates_no_more_than_a_short_one()
    {
        static long Allocated(int characters)
        {
            var capture = Enumerable.Range(0, characters)
                .Aggregate(new Capture(), (all, _) => all.Byte(0, 0x80).Print("a"));
            using var stream = new MemoryStream(Encoding.ASCII.GetBytes(capture.Vcd()));
            var before = GC.GetAllocatedBytesForCurrentThread();
            new Replay("a.vcd").Run(stream, CancellationToken.None);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.That(Allocated(200), Is.GreaterThan(Allocated(2000) - 16_384));
    }

    [TestCase("", "is empty")]
    [TestCase("Dear diary", "not a VCD")]
    [TestCase("$timescale 1 ns $end", "truncated before $enddefinitions")]
    [TestCase("$timescale 1 ns", "no $end")]
    [TestCase("$timescale 1 week $end", "'1week' is not a timescale")]
    [TestCase("$enddefinitions $end", "no $timescale")]
    [TestCase("\n\n$var wire ! RS $end", "line 3: a $var needs")]
    public void A_broken_header_is_refused_with_its_line(string text, string message) =>
        Play(text).ShouldBeRefused(message);

    [TestCase("#5", "time goes back")]
    [TestCase("#1.5", "not a time stamp")]
    [TestCase("#9000000000000000000", "thirty years")]
    [TestCase("b102 !", "not a binary value")]
    [TestCase("b1", "truncated")]
    public void A_broken_body_is_refused(string ending, string message) =>
        Play(Hello.Vcd() + ending).ShouldBeRefused(message);

    [Test]
    public void Oversized_words_and_headers_are_refused()
    {
        Play("$" + new string('a', VcdWords.LongestWord)).ShouldBeRefused("longer than 65536 characters");
        Play(string.Concat(Enumerable.Repeat("$var wire 1 ! a $end\n", VcdHeader.MostDeclarations + 2)))
            .ShouldBeRefused("limit of 100000 declarations");
    }
}
