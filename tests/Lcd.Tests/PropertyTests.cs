using RenodeLcd.Lcd.Reports;
using RenodeLcd.State;

namespace RenodeLcd.Lcd.Tests;

/// <summary>What holds for any traffic. Each case is one seed, so a failure repeats.</summary>
internal sealed class PropertyTests
{
    private const Pins AllWires = Bench.EightBitWires | Pins.E2 | Pins.Backlight;

    private static IEnumerable<int> Seeds => Enumerable.Range(1, 26);

    [TestCaseSource(nameof(Seeds))]
    public void Four_bit_and_eight_bit_transfers_agree(int seed)
    {
        var options = new DisplayOptions { Size = GlassLayout.All[seed % 12].Name };
        var (random, narrow, wide) = (new Random(seed), Bench.Ready(options), Bench.EightBit(options));
        for (var step = 0; step < 400; step++)
        {
            var (kind, value) = (random.Next(4), random.Next(256) >> random.Next(6));
            string Play(Bench bench) => kind switch
            {
                0 => bench.Command(value >> 5 == 1 ? value & ~0x10 | (bench.IsFourBit ? 0 : 0x10) : value)
                    .Screen.Cursor.ToString(),
                1 => bench.Write(value).Screen.Text,
                2 => $"{bench.Read()}",
                _ => $"{bench.Status()}",
            };
            Assert.That(Play(narrow), Is.EqualTo(Play(wide)));
        }
        Assert.That(
            narrow.Display.Glass.ReadSettledDots().Draw(),
            Is.EqualTo(wide.Display.Glass.ReadSettledDots().Draw()));
        Assert.That(StateReport.Cgram(narrow.Display), Is.EqualTo(StateReport.Cgram(wide.Display)));
    }

    [TestCaseSource(nameof(Seeds))]
    public void No_sequence_of_pin_changes_throws_and_looking_changes_nothing(int seed)
    {
        var (watched, unwatched) = (NewDisplay(seed), NewDisplay(seed));
        var painter = new Painter(watched);
        foreach (var (change, step) in Noise(seed).Select((change, step) => (change, step)))
        {
            change.ApplyTo(watched);
            change.ApplyTo(unwatched);
            if (step % 200 == 0)
            {
                Assert.That(
                    Look(watched, change.Time + step * Millisecond),
                    Does.Not.Match("[\\x00-\\x09\\x0B-\\x1F]"));
                painter.Paint(change.Time + Second);
                painter.PaintSettled(change.Time);
            }
        }
        Assert.That(watched.History.Count, Is.GreaterThan(100));
        Assert.That(StateArchive.Save(watched).SequenceEqual(StateArchive.Save(unwatched)), Is.True);
    }

    [TestCaseSource(nameof(Seeds))]
    public void The_order_of_the_pins_in_a_store_does_not_matter(int seed)
    {
        var (whole, piecemeal, order) = (NewDisplay(seed), NewDisplay(seed), new Random(seed));
        var pins = HeaderPin.All.Select(pin => pin.Pin).ToArray();
        var levels = Pins.None;
        Array.ForEach([whole, piecemeal], display => display.SetPins(levels, Pins.None, 0));
        foreach (var change in Noise(seed))
        {
            whole.SetPins(change.Levels, Pins.None, change.Time);
            order.Shuffle(pins);
            foreach (var pin in pins)
            {
                levels = levels & ~pin | change.Levels & pin;
                piecemeal.SetPins(levels, Pins.None, change.Time, continuesStore: pin != pins[0]);
            }
        }
        string Outcome(Display display) =>
            StateReport.Ddram(display) + StateReport.Cgram(display) + StateReport.State(display, 0)
            + string.Join('\n', display.Findings.All
                .Select(each => $"{each.Rule} {each.Severity} {each.Variant} {each.Time} {each.Count}").Order());
        Assert.That(Outcome(piecemeal), Is.EqualTo(Outcome(whole)));
    }

    [TestCaseSource(nameof(Seeds))]
    public void A_display_restored_at_any_moment_carries_on_alike(int seed)
    {
        var (original, restored) = (NewDisplay(seed), NewDisplay(seed));
        foreach (var (change, step) in Noise(seed).Select((change, step) => (change, step)))
        {
            change.ApplyTo(original);
            change.ApplyTo(restored);
            if (step % 23 == 0)
            {
                var saved = StateArchive.Save(restored);
                StateArchive.Restore(restored = new Display(original.Spec, Pins.None), saved);
            }
        }
        Assert.That(Look(restored, original.Now), Is.EqualTo(Look(original, original.Now)));
        Assert.That(StateArchive.Save(restored).SequenceEqual(StateArchive.Save(original)), Is.True);
    }

    // At a reset a port lets go of its pins, or drives them low; a pull-up on the board may then raise E.
    [Test]
    public void A_reset_at_any_edge_of_a_correct_driver_is_no_fault(
        [Values("float", "low", "high")] string pinsAtReset, [Values] bool isEightBit, [Values] bool isColdStart)
    {
        var options = new DisplayOptions { Controller = "KS0066U", Oscillator = 190_000, ColdStart = isColdStart };
        var wires = isEightBit ? Bench.EightBitWires : Bench.FourBitWires;
        var (recorded, stores) = (new Bench(options, wires), new List<(Pins Levels, Pins Floating, long Time)>());
        recorded.Display.PinsSet += () => stores.Add((recorded.Levels, recorded.Floating, recorded.Time));
        recorded.Init().Run("'1_a' r r C80 R C48 D02 D13 C02 r r C18");

        for (var count = 1; count <= stores.Count; count++)
        {
            var bench = new Bench(options, wires) { Time = stores[count - 1].Time + 10 };
            stores[..count].ForEach(store => bench.Display.SetPins(store.Levels, store.Floating, store.Time));
            bench.Display.HostWasReset();
            bench.Floating = pinsAtReset == "float" ? wires : Pins.None;
            bench.Set(pinsAtReset == "high" ? wires : Pins.None, wires).Wait(Millisecond).Floating = Pins.None;
            bench.Set(Pins.None, wires).Init().Run("'Ok'");
            Assert.That(bench.Lines[0], Is.EqualTo("Ok"), $"after store {count}");
            Assert.That(bench.Display.Findings.All, Is.Empty, $"after store {count}");
        }
    }

    [TestCase(100_000)]
    [TestCase(10_000)]
    public void The_pin_path_allocates_nothing_for_correct_or_faulty_firmware(long wait)
    {
        var bench = Bench.Ready(source: new StubSource("digitalWrite", "lcd_send") { Stack = [0, 1] });
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var round = 0; round < 2000; round++)
            {
                bench.Send(Operation.InstructionWrite, 0x80).Wait(wait)
                    .Send(Operation.DataWrite, 'a').Wait(wait).Status();
            }
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Allocated();
        Assert.That(Allocated(), Is.Zero);
    }

    [Test]
    public void An_hour_of_faulty_traffic_leaves_as_much_behind_as_a_minute()
    {
        var bench = Bench.Ready();
        int SizeAt(long time)
        {
            while (bench.Time < time)
            {
                bench.Send(Operation.InstructionWrite, 1).Print("too soon").Run("r").Wait(100 * Millisecond);
            }
            return StateArchive.Save(bench.Display).Length;
        }
        var afterMinute = SizeAt(60 * Second);
        Assert.That(SizeAt(3600 * Second), Is.EqualTo(afterMinute));
        Assert.That(bench.Display.Findings.All.Sum(finding => finding.Count), Is.GreaterThan(100_000));
    }

    internal static IEnumerable<Finding> FindingsOfNoise(int seed)
    {
        var display = NewDisplay(seed);
        foreach (var change in Noise(seed))
        {
            change.ApplyTo(display);
        }
        return display.Findings.All;
    }

    private static Display NewDisplay(int seed) => new(
        new DisplaySpec(new()
        {
            Size = GlassLayout.All[seed % GlassLayout.All.Count].Name,
            Module = Module.All[seed % Module.All.Count].Name,
            ColdStart = seed % 3 == 0,
            Lenient = seed % 4 == 0,
        }),
        AllWires & ~(seed % 2 == 0 ? Pins.LowData : Pins.None));

    private static string Look(Display display, long time) => string.Join('\n',
        display.Glass.ReadScreen().Framed(), display.Glass.ReadSettledDots().Draw(), StateReport.State(display, time),
        StateReport.Ddram(display), StateReport.Cgram(display), BusReport.History(display, 50),
        BusReport.Findings(display.Findings), display.DrivenPins, display.OutputAt(time));

    // Gaps run from nothing to milliseconds, and a few go back in time.
    private static IEnumerable<Change> Noise(int seed)
    {
        var (random, levels, time) = (new Random(seed), Pins.None, 0L);
        for (var step = 0; step < 3000; step++)
        {
            levels ^= random.Next(3) switch
            {
                0 => (Pins)(random.Next() & random.Next()),
                _ => random.Next(4) == 0 ? Pins.E2 : Pins.E,
            };
            time += random.Next(1 << random.Next(22)) - 2;
            yield return new Change(levels, random.Next(8) == 0 ? Pins.Data : Pins.None, time, random.Next(1000));
        }
    }

    private sealed record Change(Pins Levels, Pins Floating, long Time, int Chance)
    {
        public void ApplyTo(Display display)
        {
            display.SetPins(Levels, Floating, Time);
            if (Chance == 0)
            {
                display.PowerCycle(Time);
            }
            else if (Chance < 4)
            {
                display.HostWasReset();
            }
            else if (Chance < 300)
            {
                display.Sample(Time + Chance);
            }
        }
    }
}
