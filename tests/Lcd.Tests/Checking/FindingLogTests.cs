using RenodeLcd.State;

namespace RenodeLcd.Lcd.Tests;

internal sealed class FindingLogTests
{
    [Test]
    public void The_rules_have_their_published_names() => Assert.That(
        string.Join(' ', Enum.GetValues<Rule>().Select(rule => rule.Name())),
        Is.EqualTo("write-while-busy read-while-busy power-on-wait init-sequence nibble-out-of-step enable-pulse-width "
            + "enable-cycle-time address-setup address-hold data-setup data-hold read-too-early "
            + "busy-flag-recovery bus-contention stale-read address-out-of-range text-into-cgram text-off-glass "
            + "undefined-glyph line-mode-mismatch home-erratum shift-after-cgram-read "
            + "display-off utf8-text flicker supply-range interrupted-write "
            + "pin-taken pin-not-driven wiring-mismatch"));

    [Test]
    public void Repeats_fold_and_are_announced_once_and_places_stay_bounded()
    {
        var (source, announced) = (new StubSource(), 0);
        var bench = Bench.Ready(source: source);
        bench.Display.Findings.Added += _ => announced++;
        for (var place = 0u; place < 300; place++)
        {
            source.Stack = [place];
            bench.Run("CA8 CA8");
        }
        var all = bench.Run("'a' R").Display.Findings.All;
        Assert.That(
            (announced, all.Count, all.Sum(finding => finding.Count), all[1].Count),
            Is.EqualTo((201, 201, 601, 2)));
        Assert.That(
            all[1].ToString(),
            Does.Match(@"^warning address-out-of-range ×2, first at [\d.]+ ms at 0x00000001\n"));
    }

    [Test]
    public void A_rule_can_be_switched_off_and_on_and_findings_cleared()
    {
        var bench = Bench.Ready();
        bench.Display.Findings.SetEnabled(RuleNames.Parse("Stale-Read"), false);
        Assert.That(bench.Run("'a' R CA8").Findings, Is.EqualTo(new[] { "warning address-out-of-range" }));
        Assert.That(bench.Display.Findings.HasErrors, Is.False);
        bench.Display.Findings.SetEnabled(Rule.StaleRead, true);
        bench.Display.Findings.Clear();
        Assert.That(bench.Run("'a' R").Findings, Is.EqualTo(new[] { "error stale-read" }));
        Assert.That(bench.Display.Findings.HasErrors, Is.True);
    }

    [TestCase("lcd_send,main", "lcd_send,main")]
    [TestCase(
        "digitalWrite,_ZN13LiquidCrystal11pulseEnableEv,_ZL4tickh.constprop.0", "LiquidCrystal::pulseEnable,tick")]
    [TestCase("I2C_WaitOnTXEFlagUntilTimeout,HAL_I2C_Master_Transmit,I2C_LCD_Write,main", "I2C_LCD_Write,main")]
    [TestCase("__vector_24,twi_writeTo,TwoWire::endTransmission(unsigned char),_ZNK3Lcd4sendEh", "Lcd::send")]
    [TestCase("mcDelay,WritePin,pin_write,lcd_delay,main", "lcd_delay,main")]
    [TestCase("HAL_GPIO_WritePin,gpio_set", "HAL_GPIO_WritePin,gpio_set")]
    [TestCase("_Z99short,_Zfoo,a\u001b[2J", "_Z99short,_Zfoo,a\\x1B[2J")]
    [TestCase("a,b,c,d,e,f,g", "a,b,c,d,e,f")]
    [TestCase("a,,c", "a")]
    [TestCase("_Z4send3Lcd,_Z4loop", "send,loop")]
    [TestCase("lcd_send.part.0,Lcd::print(char)", "lcd_send,Lcd::print")]
    public void The_place_is_the_innermost_function_that_is_more_than_a_way_to_the_pins(string stack, string functions)
    {
        var symbols = stack.Split(',');
        var source =
            new StubSource(symbols) { Stack = [.. Enumerable.Range(0, symbols.Length).Select(depth => (uint)depth)] };
        Assert.That(string.Join(',', source.FindFunctions()), Is.EqualTo(functions));
        Assert.That(FunctionNames.Readable(symbols[source.FindPlace()!.Value]), Is.EqualTo(functions.Split(',')[0]));
    }

    [TestCase("digitalWrite", "strobe", "strobe,main")]
    [TestCase("digitalWrite", "pinMode", "main")]
    [TestCase("digitalWrite", null, "main")]
    [TestCase("send", "strobe", "send,main")]
    public void A_driver_that_jumped_to_a_pin_routine_is_named_by_its_call(string running, string? called, string names)
    {
        var source = new StubSource(running, "main", called) { Stack = [0, 1], Callee = 2 };
        Assert.That(string.Join(',', source.FindFunctions()), Is.EqualTo(names));
    }

    [TestCase(true, "Uart::sendNext,__vector_19,twi_writeTo,Lcd::send,main", "Lcd::send")]
    [TestCase(true, "tick,__vector_16,Uart::sendNext,__vector_19,send,main", "send")]
    [TestCase(true, "i2c_write,send,__vector_11,main", "send")]
    [TestCase(true, "send,refresh_lcd,__vector_11,main", "send")]
    [TestCase(true, "tick,SysTick_Handler", "tick")]
    [TestCase(false, "strobe,__vector_11,main", "strobe")]
    public void Behind_a_bus_an_unrelated_interrupt_is_not_the_place(bool isBehindBus, string stack, string place)
    {
        var symbols = stack.Split(',');
        var source = new StubSource(symbols)
        {
            Stack = [.. symbols.Select((_, depth) => (uint)depth)],
            IsBehindBus = isBehindBus,
        };
        Assert.That((symbols[source.FindPlace()!.Value], source.FindFunctions()[0]), Is.EqualTo((place, place)));
    }

    [Test]
    public void Past_200_findings_a_new_place_counts_towards_the_first_of_its_rule()
    {
        var source = new StubSource();
        var bench = Bench.Ready(source: source);
        for (var place = 0u; place <= 200; place++)
        {
            source.Stack = [place];
            bench.Run("CA8");
        }
        var all = bench.Display.Findings.All;
        Assert.That((all.Count, all[0].Count, all[^1].Count), Is.EqualTo((200, 2, 1)));
    }

    [TestCase("", @"at [\d.]+ ms\n  .+\n  .+\.\z")]
    [TestCase("send", @"ms in send \(0x00000000\)\n  .+\n  .+\.\z")]
    [TestCase("send,print,main", @"\n  Called from print ← main\.\z")]
    public void A_finding_gives_as_much_of_its_place_as_is_known_after_a_snapshot_too(string stack, string pattern)
    {
        var symbols = stack.Split(',', StringSplitOptions.RemoveEmptyEntries);
        var source = new StubSource(symbols) { Stack = [.. symbols.Select((_, depth) => (uint)depth)] };
        var restored = new Bench().Display;
        StateArchive.Restore(restored, StateArchive.Save(Bench.Ready(source: source).Run("CA8").Display));
        Assert.That(restored.Findings.All.Single().ToString(), Does.Match(pattern));
    }

    [Test]
    public void Every_rule_has_an_entry_in_the_manual() => Assert.That(
        File.ReadLines(Repository.PathOf("docs/findings.md"))
            .Where(line => line.StartsWith("### ", StringComparison.Ordinal)),
        Is.EquivalentTo(Enum.GetValues<Rule>().Select(rule => $"### {rule.Name()}")));
}
