using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Tests;

internal sealed class InterruptionRulesTests
{
    private const string Nibbles = "error between its two nibbles", Pulse = "error while E was high";
    private const string Busy = "error while the controller was still busy with it";
    private const string Select = "error after RS was set for it", Text = "warning and moved the address";

    [TestCase("d4 timer C80 'a' main d1", Nibbles)]
    [TestCase("d4 timer 'a' main d1", Nibbles)]
    [TestCase("nC timer C80 'a' main n0", Nibbles)]
    [TestCase("r timer C80 'a' main r", Nibbles)]
    [TestCase("d4 timer 'a' timer 'b' main d1", Nibbles)]
    [TestCase("d4 task d3 main d1", Nibbles)]
    [TestCase("timer d4 key C80 'a' timer+ d1", Nibbles)]
    [TestCase("^4 timer C80 'a' main v d1", Pulse)]
    [TestCase("d4 ^1 timer C80 'a' main v 'b'", Pulse)]
    [TestCase("^4 timer v C80 'a' main d1", Nibbles)]
    [TestCase("!41 timer C80 'a' main CC0", Busy)]
    [TestCase("!41 timer C80 main 'b'", "")]
    [TestCase("!41 task C80 'a' main 'b'", Busy)]
    [TestCase("!41 task C80 'a' main CC0 'b'", "")]
    [TestCase("'x' timer C80 'a' main dC n0", Select)]
    [TestCase("'x' timer C80 'a' main C80 dC n0", "")]
    public void A_cut_into_a_byte_is_an_error(string script, string verdict) =>
        Assert.That(new SharedBench().Run(script).Verdict, Is.EqualTo(verdict));

    [TestCase("'ab' timer CC0 'x' main 'c'", Text)]
    [TestCase("C85 timer CC0 'x' main 'c'", Text)]
    [TestCase("C01 timer CC0 'x' main 'c'", Text)]
    [TestCase("C48 timer CC0 'x' main D1F", Text)]
    [TestCase("C41 timer C80 'x' main D1F", Text)]
    [TestCase("'ab' timer C01 'x' main 'c'", Text)]
    [TestCase("'ab' timer CC0 C0C 'x' main 'c'", Text)]
    [TestCase("'ab' r r timer CC0 'x' main r r 'c'", Text)]
    [TestCase("'ab' task CC0 main 'c'", Text)]
    [TestCase("'ab' timer 'x' main 'c'", Text)]
    [TestCase("'ab' timer C01 main 'c'", "")]
    [TestCase("'ab' timer CC0 main 'c'", Text)]
    [TestCase("'ab' 4900us timer CC0 'x' 90000us main 'c'", Text)]
    [TestCase("'ab' 90000us timer CC0 'x' 4900us main 'c'", Text)]
    [TestCase("'a' 9000us 'b' 12000us timer CC0 'x' 12000us main 'c'", Text)]
    public void A_cut_into_a_string_is_a_warning(string script, string verdict) =>
        Assert.That(new SharedBench().Run(script).Verdict, Is.EqualTo(verdict));

    [TestCase("timer C80 'a' timer C80 'b'", Description = "Main initialises and a handler prints")]
    [TestCase("C0C timer CC0 'a' main 'b'", Description = "Main was in no string")]
    [TestCase("'ab' task CC0 'x' main C82 'c' task CC1 'y'", Description = "Tasks set their own address")]
    [TestCase("'ab' task 'x' main 'c' task 'y'", Description = "Tasks append in turn")]
    [TestCase("'ab' timer CC0 'x' C82 main 'c'", Description = "The handler restores the address")]
    [TestCase("'ab' timer C0F main 'c'", Description = "The handler leaves the address alone")]
    [TestCase("'ab' 5200us timer CC0 'x' 5200us main 'c'", Description = "Two texts that are far apart")]
    [TestCase("'ab' 200us timer 'x' main 'c'", Description = "A handler appends after a pause")]
    [TestCase("'ab' timer 'x' 200us main 'c'", Description = "Main appends after a pause")]
    [TestCase("'a' timer 'x' main 'c' timer 'y' main 'd'", Description = "Main begins each pair of characters")]
    [TestCase("'a' C81 'b' timer 'x' main 'c'", Description = "An instruction ends the pace")]
    [TestCase("C80 timer CC0 timer 'x' main 'c'", Description = "A handler sends a byte a tick")]
    [TestCase("d4 timer d1 timer d4 timer d2 main d4 timer d3 main 'a'", Description = "One nibble at each tick")]
    [TestCase("d4 timer d1 'ab' main d4 timer d1 CC0 'b' main 'a'", Description = "A handler sends all the rest")]
    [TestCase("d4 timer d1 timer d4 main d2 timer d4 timer d1 main CC0", Description = "Both serve one queue")]
    [TestCase("^4 timer v d1 main ^4 timer v d2 main 'a'", Description = "A handler lowers E")]
    [TestCase("d4 dma d1 d4 main d2", Description = "DMA sends some of it")]
    [TestCase("d4 timer d1 600000us timer d4 d2 'a' main 'a'", Description = "A slow handler's later run")]
    [TestCase("d4 timer d1 'a' 600000us 'b' main 'a'", Description = "A slow handler sends all the rest")]
    public void Sharing_that_works_is_no_finding(string script) =>
        Assert.That(new SharedBench().Run(script).Bench.Findings, Is.Empty);

    [TestCase("'ab' timer CC0 'x' main 'c'", Text)]
    [TestCase("^4 timer CC0 'x' main v 'c'", Pulse)]
    [TestCase("^4 timer 'x' main C80", "")]
    [TestCase("'ab' timer CC0 'x' main C82 'c'", "")]
    public void Eight_bits_have_no_nibbles(string script, string verdict) =>
        Assert.That(new SharedBench(Bench.EightBitWires).Run(script).Verdict, Is.EqualTo(verdict));

    [Test]
    public void Behind_an_expander_a_handler_that_only_appends_is_taken_for_the_buss_own()
    {
        var shared = new SharedBench();
        shared.Bench.Display.Wires.IsBehindExpander = true;
        Assert.That(shared.Run("'ab' timer 'x' main 'c'").Verdict, Is.Empty);
    }

    [Test]
    public void An_odd_initialisation_is_no_half_byte()
    {
        var shared = new SharedBench();
        shared.Bench.Display.HostWasReset();
        // The second nibble is lost, and leaves the firmware's count odd and the controller in step.
        shared.Run("C28 C0C").Bench.Send(Operation.InstructionWrite, 0x06).Pulse(Operation.InstructionWrite, 0);
        Assert.That(shared.Run("100us timer C80 'a' main CC0 'b'").Verdict, Is.Empty);
    }

    [Test]
    public void A_reset_ends_what_was_under_way()
    {
        var shared = new SharedBench().Run("'ab' timer CC0 'x'");
        shared.Bench.Display.HostWasReset();
        Assert.That(shared.Run("main C28 'c'").Verdict, Is.Empty);
    }

    [Test]
    public void The_finding_names_both_sides_and_comes_before_its_consequences()
    {
        var shared = new SharedBench();
        (shared.Source.Lines[0], shared.Source.Lines[1]) = ("lcd_send lcd.c:7", "main app.c:30");
        (shared.Source.Lines[2], shared.Source.Lines[3]) = ("clock app.c:12", "isr app.c:18");
        var all = shared.Run("d4 timer C80 'a' main d1").Bench.Display.Findings.All;
        Assert.That(all[0].ToString(), Does.Match(@"^error interrupted-write at [\d.]+ ms in lcd_send ").And.EndWith(
            " at lcd.c:7\n  The handler __vector_1 of INT0 (in clock at app.c:12) cut into a byte of the interrupted "
            + "code (in main at app.c:30), between its two nibbles: the controller joined halves of different bytes.\n"
            + $"  {all[0].Cure}\n  Called from clock ← __vector_1.\n  Your call is in clock at app.c:12."));
        Assert.That(all.Skip(1).Select(each => each.Time), Is.Not.Empty.And.All.GreaterThan(all[0].Time));
    }

    [TestCase("d4 task d3 main d1", "A task (in logger) cut into a byte of another task (in main), ")]
    [TestCase("timer 'a' key CC0 'x' timer+ 'b'", "The handler of exception 22 (in on_key) cut into a string of the "
        + "handler __vector_1 of INT0 (in clock), and moved the address: the rest went to the wrong place.")]
    public void Without_lines_it_names_functions(string script, string problem) =>
        Assert.That(new SharedBench().Run(script).Finding!.Problem, Does.StartWith(problem));

    [TestCase(499_000, null)]
    [TestCase(500_000, "The handler __vector_1 of INT0 (in clock) cut into a byte of the interrupted code, between")]
    public void A_handler_that_polls_for_ever_is_reported_once_without_a_return(int microseconds, string? problem)
    {
        var found = new SharedBench().Run($"d4 timer r r r r {microseconds}us r r r r").Finding;
        Assert.That((found?.Problem[..problem!.Length], found?.Count ?? 1), Is.EqualTo((problem, 1)));
    }

    [Test]
    public void One_handler_is_one_finding_which_a_cut_byte_makes_an_error()
    {
        const string StringCut = "main C80 'ab' timer CC0 'x' main 'c'";
        var shared = new SharedBench().Run($"{StringCut} {StringCut}");
        var warning = shared.Finding! with { };
        var error = shared.Run($"d4 timer 'a' main d1 d4 timer 'a' main d1 {StringCut}").Finding!;
        Assert.That(
            (warning.Severity, warning.Count, error.Severity, error.Count, error.Time),
            Is.EqualTo((Severity.Warning, 2, Severity.Error, 5, warning.Time)));
        Assert.That(
            shared.Run("key CC0 'x' main 'c'").Bench.Display.Findings.All.Where(each => each.Rule == error.Rule)
                .Select(each => each.Severity),
            Is.EqualTo(new[] { Severity.Error, Severity.Warning }));
    }

    [Test]
    public void A_loss_that_the_clock_cannot_prove_is_a_warning()
    {
        var shared = new SharedBench();
        shared.Source.Clock = new Accuracy(0, false, 25, 25);
        Assert.That(shared.Run("!41 timer C80 'a' main CC0").Finding!.Severity, Is.EqualTo(Severity.Warning));
    }

    [Test]
    public void More_senders_than_are_remembered_leave_the_latest_ones()
    {
        var shared = new SharedBench();
        foreach (var task in Enumerable.Range(2, 20))
        {
            shared.Source.Sender = new Sender(0, Task: task);
            shared.Run("C80 'a'");
        }
        Assert.That(shared.Run("main C80 'a' task CC0 'x' main 'b'").Verdict, Is.EqualTo(Text));
    }

    [Test]
    public void Behind_a_bus_the_sender_is_who_asked_for_the_start()
    {
        var shared = new SharedBench();
        void Send(string sender, string bystander, string script)
        {
            shared.Run(sender).Source.NoteBusStart();
            shared.Run($"{bystander} {script}");
        }
        Send("main", "main", "d4 timer d1 d4 main d1");
        Assert.That(shared.Verdict, Is.Empty);
        Send("main", "key", "d4");
        Send("timer", "key", "'a'");
        Send("main", "key", "d1");
        Assert.That(shared.Finding!.Problem, Does.Match(@"INT0 \(in clock\) cut .* \(in main\)"));
    }

    [Test]
    public void A_rule_that_is_off_finds_nothing()
    {
        var shared = new SharedBench();
        shared.Bench.Display.Findings.SetEnabled(Rule.InterruptedWrite, isEnabled: false);
        Assert.That(shared.Run("d4 timer 'a' main d1").Verdict, Is.Empty);
    }

    [Test]
    public void Changes_of_sender_and_repeats_allocate_nothing_and_read_no_debug_data([Values] bool setsAddress)
    {
        var shared = new SharedBench();
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var turn = 0; turn < 4; turn++)
            {
                shared.Source.Sender = new Sender(0, Task: turn % 2);
                _ = setsAddress || turn < 2 ? shared.Bench.Command(0x80 + 4 * turn) : null;
                shared.Bench.Send(Operation.DataWrite, 'a').Wait(100 * Microsecond);
            }
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Assert.That(
            (new[] { Allocated(), Allocated(), Allocated() }[^1], shared.Source.SourceQuestions == 0, shared.Verdict),
            Is.EqualTo((0, setsAddress, setsAddress ? "" : Text)));
    }
}
