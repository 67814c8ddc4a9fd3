namespace RenodeLcd.Avr.Tests;

internal sealed class InterruptControllerTests
{
    [Test]
    public void Waiting_interrupts_are_taken_lowest_vector_first_and_their_flags_cleared()
    {
        var bench = WithThreeTimersOverflowed();

        bench.EnableInterrupts();
        bench.Run(100);

        Assert.That(bench.Vectors, Is.EqualTo(new[] { "TIMER2_OVF", "TIMER1_OVF", "TIMER0_OVF" }));
    }

    [Test]
    public void Writing_a_one_to_a_flag_or_disabling_it_withdraws_the_request()
    {
        var bench = WithThreeTimersOverflowed();

        bench.Write("TIFR2", "TOV2");
        bench["TIMSK0"] = 0;
        bench.EnableInterrupts();
        bench.Run(100);

        Assert.That(bench.Vectors, Is.EqualTo(new[] { "TIMER1_OVF" }));
    }

    private static Bench WithThreeTimersOverflowed()
    {
        var bench = new Bench();
        bench["TIMSK0"] = bench["TIMSK1"] = bench["TIMSK2"] = 1;
        bench["TCCR0B"] = bench["TCCR1B"] = bench["TCCR2B"] = 1;
        bench.Wait(0x10000);
        return bench;
    }
}
