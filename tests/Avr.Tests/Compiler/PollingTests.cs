using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

/// <summary>Compiled code leaves out the reads that a <see cref="Forecast"/> covers, which must never show.</summary>
internal sealed class PollingTests
{
    private const int Pinb = 0x23, Portb = 0x25, Tcnt0 = 0x46, Tcnt2 = 0xB2, Tcnt1 = 0x84;
    private const int SbicPinb4 = 0x991C, SbisPinb4 = 0x9B1C;

    [Test]
    public void A_counter_reads_as_it_does_in_the_interpreter(
        [Values(Tcnt0, Tcnt1, Tcnt2)] int counter, [Values(0, 1, 2, 3)] int waveform, [Values(1, 3)] int rate)
    {
        var twins = Summing([Lds(0), counter], bench =>
        {
            foreach (var timer in "012")
            {
                bench[timer == '1' ? "OCR1AL" : $"OCR{timer}A"] = 200;
                (bench[$"TCCR{timer}A"], bench[$"TCCR{timer}B"]) = (waveform, rate);
            }
        });
        for (var slice = 0; slice < 20; slice++)
        {
            twins.Run(5003);
        }
        AssertMostlyCompiledAndSame(twins);
    }

    [Test]
    public void A_counter_on_its_crystal_or_stopped_or_written_does_too(
        [Values(0, 1)] int rate, [Values] bool isOnCrystal)
    {
        var twins = Summing([Lds(0), Tcnt2, Dec(20), Brne(2), Sts(2), Tcnt2], bench =>
            (bench["ASSR"], bench["TCCR2B"]) = (isOnCrystal ? 0x20 : 0, rate));
        twins.Run(100_000);
        AssertMostlyCompiledAndSame(twins);
    }

    [Test]
    public void A_pin_is_seen_to_change_at_its_cycle_whoever_changes_it([Values] bool waitsForEdges)
    {
        // Every 256th turn, the firmware changes the port itself and reads it at once.
        int[] changeAndRead = [Dec(20), Brne(1), Out(Portb, 2), In(0, Pinb)];
        int[] awaitBothEdges = [SbisPinb4, Rjmp(-2), Out(Portb, 20), SbicPinb4, Rjmp(-2), Inc(20), Out(Portb, 20)];
        var twins = Summing(waitsForEdges ? awaitBothEdges : changeAndRead, bench =>
        {
            bench["DDRB"] = 0x0F;
            var (lead, timeline) = (bench.Chip.Ports['B'].Wires.Attach(0x10), bench.Chip.Timeline);
            Timeline.Alarm alarm = null!;
            alarm = timeline.CreateAlarm(() =>
            {
                lead.Signal = lead.IsHigh ? Signal.Low : Signal.High;
                alarm.SetAfter(77_777);
            });
            alarm.SetAfter(1000);
        });
        twins.Run(200_000);
        AssertMostlyCompiledAndSame(twins);
    }

    [Test]
    public void A_listener_hears_of_every_read()
    {
        var reads = new List<long>[] { [], [] };
        var twins = Summing([In(0, Pinb)], _ => { });
        twins.Run(1000);
        twins.Both(chip => chip.Ports['B'].Wires.Attach(0).Sampled += () =>
            reads[chip == twins.Compiled ? 1 : 0].Add(chip.Cycle));
        twins.Run(6000);
        Assert.That(reads[1], Has.Count.EqualTo(1000).And.EqualTo(reads[0]));
        AssertMostlyCompiledAndSame(twins);
    }

    // R1 and R2 become a checksum of all that was read into R0, which no two errors are likely to leave alone.
    private static Twins Summing(int[] read, Action<Bench> prepare) => new(() =>
    {
        var bench = new Bench();
        bench.Program([.. read, 0x0C10, 0x1C21, 0x9412, Rjmp(-read.Length - 4)]);
        prepare(bench);
        return bench.Chip;
    });

    private static void AssertMostlyCompiledAndSame(Twins twins)
    {
        twins.AssertSameSnapshots();
        Assert.That(twins.CompiledShare, Is.GreaterThan(0.4));
    }
}
