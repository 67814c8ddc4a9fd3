using RenodeLcd.State;

namespace RenodeLcd.Lcd.Tests;

/// <summary>In a stack, ';' parts the addresses and ',' the functions that were inlined at one.</summary>
internal sealed class CallChainTests
{
    private static StubSource SourceOf(string stack)
    {
        var places = stack.Split(';');
        var source = new StubSource([.. places.Select(place => place.Split(',')[^1].Split(' ')[0])])
        {
            Stack = [.. places.Select((_, depth) => (uint)depth)],
        };
        foreach (var depth in source.Stack.Where(depth => places[depth].Contains(':')))
        {
            source.Lines[depth] = places[depth];
        }
        return source;
    }

    [TestCase("digitalWrite w.c:1,strobe d.c:2,main m.c:3", "strobe at d.c:2,main at m.c:3", 0)]
    [TestCase("mask w.c:1,digitalWrite w.c:2;strobe d.c:3", "strobe at d.c:3", 1)]
    [TestCase("strobe d.c:1,__vector_3 m.c:2;main m.c:3", "strobe at d.c:1,__vector_3 at m.c:2,main at m.c:3", 0)]
    [TestCase("gpio_set w.c:1,__vector_3 m.c:2;main m.c:3", "main at m.c:3", 1)]
    [TestCase("lcd_e d.c:1,HAL_TickCallback m.c:2", "lcd_e at d.c:1,HAL_TickCallback at m.c:2", 0)]
    [TestCase("mask w.c:1,gpio_set w.c:2", "mask at w.c:1,gpio_set at w.c:2", 0)]
    [TestCase("send d.c:1;delay_ms t.c:2,main m.c:3", "send at d.c:1,delay_ms at t.c:2,main at m.c:3", 0)]
    [TestCase("_ZN3Lcd4sendEh d.c:1,main m.c:2;start", "Lcd::send at d.c:1,main at m.c:2,start", 0)]
    [TestCase(" d.c:1,main m.c:2", "main at d.c:1,main at m.c:2", 0)]
    public void Inlined_functions_are_named_and_plumbing_is_passed_over(string stack, string frames, int place)
    {
        var source = SourceOf(stack);
        Assert.That((string.Join(',', source.FindFunctions().Frames), source.FindPlace()), Is.EqualTo((frames, place)));
    }

    [TestCase("send d.c:1;put d.c:2;show m.c:3;main m.c:4", "show at m.c:3")]
    [TestCase("send d.h:1;put d.c:2;update_lcd m.c:3;main m.c:4", "update_lcd at m.c:3")]
    [TestCase("send bus.c:1;lcd_put lcd.c:2;loop lcd_test.ino:3;main m.c:4", "loop at lcd_test.ino:3")]
    [TestCase("send d.c:1;Print::print p.cpp:2;vfprintf v.c:3;HAL_Log h.c:1;loop s.ino:4", "loop at s.ino:4")]
    [TestCase("send d.c:1;put /a/libraries/Menu/m.c:2;loop /a/libraries/M/examples/s.c:3",
        "loop at /a/libraries/M/examples/s.c:3")]
    [TestCase("send d.c:1;HAL_TickCallback m.c:2;Tick_Handler i.c:3", "HAL_TickCallback at m.c:2")]
    [TestCase("send m.c:1;strobe m.c:2;lcd_put m.c:3;lcd_print m.c:4;show m.c:5;main m.c:6", "show at m.c:5")]
    [TestCase("send m.c:1;put m.c:2;main m.c:3;Reset_Handler s.c:4", "main at m.c:3")]
    [TestCase("send m.c:1;__vector_3 m.c:2;main o.c:3", "__vector_3 at m.c:2")]
    [TestCase("a d.c:1;b d.c:2;c d.c:3;d d.c:4;e d.c:5;f d.c:6;g d.c:7;h m.c:8;i m.c:9", "h at m.c:8")]
    [TestCase("send;main m.c:2", "main at m.c:2")]
    [TestCase("send d.c:1;main", null)]
    [TestCase("main m.c:1", null)]
    public void The_users_own_call_is_the_first_outside_the_driver(string stack, string? call) =>
        Assert.That(SourceOf(stack).FindFunctions().OwnCall?.ToString(), Is.EqualTo(call));

    [Test]
    public void Lines_are_read_only_for_a_finding_and_outlive_a_snapshot()
    {
        var source = SourceOf("send d.c:1;put;main m.c:3");
        var bench = Bench.Ready(source: source).Run("'ok'");
        Assert.That(source.SourceQuestions, Is.Zero);
        Assert.That(
            bench.Display.Revive(StateArchive.Save(bench.Run("CA8").Display)).Findings.All.Single().ToString(),
            Does.Contain("in send (0x00000000) at d.c:1\n")
                .And.EndWith("\n  Called from put ← main.\n  Your call is in main at m.c:3."));
    }
}
