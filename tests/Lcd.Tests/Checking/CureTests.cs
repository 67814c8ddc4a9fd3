using System.Globalization;
using System.Text.RegularExpressions;

namespace RenodeLcd.Lcd.Tests;

/// <summary>
/// Each sample runs as it is and is found out, then runs again with what its finding advises, and is clean. The pattern
/// of a case is the advice that the sample follows, and its groups are the figures that it takes from the message.
/// </summary>
internal sealed class CureTests
{
    private const string Heart = "D00 D0A D1F D1F D0E D04 D00 D00";
    private const string Time = @"([\d.]+ [µm]s)";
    private const string Nibbles =
        $@"Send the first four as the single nibbles (\d, \d, \d, \d), not as whole bytes, wait {Time} after each, "
        + "then send Function Set";
    private const string Bytes = $"^Begin with 0x(..) three times, wait {Time} after each, then send Function Set";
    private const string WaitOrPoll = $"^Wait {Time} after .* to cover slow modules, or poll the busy flag";
    private const string TwoPulses = $"^Give every transfer two pulses, busy polls too.*{Nibbles}";
    private const string Erratic = "module=KS0066-2402";

    private static readonly Case[] Cases =
    [
        .. from oscillator in new[] { 125_000, 190_000, 270_000 }
           from polls in new[] { false, true }
           from each in BusyCases($"controller=KS0066U oscillator={oscillator}", polls)
           select each,
        .. from wakeUp in new[] { "30 30 30 20", "33 32", "03 03 03 02", "02" }
           from board in new[] { null, "common" }
           select new Case(Rule.WriteWhileBusy, $"{wakeUp} {board}", Nibbles, cure => WholeBytes(wakeUp, board, cure)),
        new(Rule.PowerOnWait, "", $"^Wait {Time} after reset before the first pulse", cure =>
            New("cold-start supply=3.3 oscillator=190000").Wait(cure?.Wait(1) ?? 0)
                .Run("n3 4100us n3 n3 n2 C28 C0C 'ok'")),
        new(Rule.InitSequence, "not first", Bytes, cure =>
            New("", Bench.EightBitWires).Run($"{cure?.ByteWakeUp} C01 C38 C0C 'ok'")),
        new(Rule.InitSequence, "no function set", Bytes, cure =>
            New("", Bench.EightBitWires).Run($"{cure?.ByteWakeUp} C0C C01 C06 C80 'ok'")),
        new(Rule.InitSequence, "still 8 bits", Nibbles, cure => New("").Run($"{cure?.NibbleWakeUp ?? "n3"} C0C 'ok'")),
        new(Rule.InitSequence, "changed later", "^Choose both once, before any other instruction", cure =>
            New("").Run($"n3 4100us n3 n3 n2 {(cure is null ? "C20 C0C C28" : "C28 C0C")} 'ok'")),
        new(Rule.InitSequence, "short waits", $"^Wait {Time} after the first 0x3 and {Time} after the second", cure =>
            New("").Pulse(Operation.InstructionWrite, 0x30)
                .PulseAfter(cure?.Wait(1) ?? 50_000, Operation.InstructionWrite, 0x30)
                .PulseAfter(cure?.Wait(2) ?? 50_000, Operation.InstructionWrite, 0x30).Run("100us n2 C28 C0C 'ok'")),
        new(Rule.NibbleOutOfStep, "poll", TwoPulses, cure => Ready("").Run(cure is null ? "r 'ok'" : "r r 'ok'")),
        new(Rule.NibbleOutOfStep, "reset", TwoPulses, cure =>
            AfterReset().Run($"{cure?.NibbleWakeUp ?? "n2 C28"} C0C C01 'ok'")),
        new(Rule.InterruptedWrite, "flag", "^Let the handler only set a flag, and write .* from the main loop", cure =>
            new SharedBench().Run(cure is null ? "d6 timer CC0 'a' main dF 'k'" : "d6 dF 'k' CC0 'a'").Bench, "ok|a"),
        new(Rule.InterruptedWrite, "masked", "keep its interrupt off from each address to the end of the text", cure =>
            new SharedBench().Run(cure is null ? "'o' timer CC0 'a' main 'k'" : "'ok' timer CC0 'a' main C80 'ok'")
                .Bench, "ok|a"),
        new(Rule.InterruptedWrite, "mutex", "hold a mutex from each address to the end of the text", cure =>
            new SharedBench().Run(cure is null ? "'o' task CC0 'a' main 'k'" : "'ok' task CC0 'a' main C80 'ok'")
                .Bench, "ok|a"),
        new(Rule.EnablePulseWidth, "high", $"^Wait {Time} between raising E and lowering it", cure =>
            new Edges(High: cure?.Wait(1) ?? 100).Print("supply=3.3")),
        new(Rule.EnablePulseWidth, "low", $@"^Wait {Time} after lowering E\.", cure =>
            new Edges(Setup: 100, Hold: 20, Rest: cure?.Wait(1) ?? 0).Print("controller=KS0066U")),
        .. from chip in new[] { (Name: "HD44780U", High: 230), (Name: "ST7066U", High: 140) }
           select new Case(Rule.EnableCycleTime, chip.Name, $"^Wait {Time} after lowering E, between the nib", cure =>
               new Edges(40, chip.High, Hold: 10, Rest: cure?.Wait(1) ?? 0).Print($"controller={chip.Name}")),
        new(Rule.AddressSetup, "", $"^Set RS and R/W first, and raise E in a later write, at least {Time} on", cure =>
            new Edges(Setup: cure?.Wait(1) ?? 28).Print("")),
        new(Rule.AddressHold, "", $"^Lower E in a write of its own, and change RS and R/W at least {Time}", cure =>
            new Edges(Hold: cure?.Wait(1) ?? 6, Cleared: Pins.RS).Print("")),
        new(Rule.DataHold, "", $"^Lower E in a write of its own, and change the data at least {Time} later", cure =>
            new Edges(Hold: cure?.Wait(1) ?? 6, Cleared: Pins.Data).Print("")),
        new(Rule.DataHold, "backpack", "^Lower E in a write of its own, and change the data", cure =>
            new Driver("common") { ClearedWithEnable = cure is null ? Pins.Data : Pins.None }
                .Run("3 3 3 2 28 0C 01 'ok'").Bench),
        new(Rule.DataSetup, "", "^Put the data on the lines before raising E", cure =>
            new Edges(High: 230, IsDataLate: cure is null).Print("")),
        new(Rule.ReadTooEarly, "", $"^Wait {Time} between raising E and reading the port", cure =>
            Poll(Ready("supply=3.3", Bench.EightBitWires), Pins.Data, Pins.E, cure?.Wait(1) ?? 60).Run("'ok'")),
        new(Rule.BusContention, "outputs", "^Make every data pin an input.* before raising E for a read", cure =>
            Poll(Ready("", Bench.EightBitWires), cure is null ? Pins.None : Pins.Data, Pins.E).Run("'ok'")),
        new(Rule.BusContention, "two controllers", "^Read from one controller at a time", ReadBoth),
        .. from oscillator in new[] { 125_000, 270_000 }
           select new Case(Rule.BusyFlagRecovery, $"{oscillator}", $"^Wait {Time} after the busy flag reads", cure =>
               PollTightly(oscillator, cure?.Wait(1) ?? 0)),
        new(Rule.StaleRead, "", "^Set the DDRAM or CGRAM address just before the first read", cure =>
            Ready("").Run($"C81 'k' C80 'o' {(cure is null ? "" : "C81")}") is var bench && bench.Read() is var read
                ? bench.Run("C81").Write(read)
                : bench),
        new(Rule.AddressOutOfRange, "", "^Use an address in range. Rows start at 0x00, 0x(..)", cure =>
            Ready("").Command(0x80 | (cure?.Hex(1) ?? 40)).Run("'ok'"), "|ok"),
        new(Rule.AddressOutOfRange, "one row", @"^Use an address in range. Rows start at 0x(..)\.", cure =>
            New("size=16x1").Init(function: "0").Run($"{cure?.Address ?? "CD0"} 'ok'")),
        new(Rule.AddressOutOfRange, "halves", "^Use an address in range. .* the right half at 0x(..)", cure =>
            Ready("size=16x1-split").Run($"{cure?.Address ?? "CA8"} 'ok'"), "        ok"),
        new(Rule.TextIntoCgram, "", "^Set the DDRAM address after defining a glyph, before you print", cure =>
            Ready("").Run($"C40 {Heart} {(cure is null ? "" : "C80")} 'ok'")),
        new(Rule.TextOffGlass, "rows", "^Set the address before the text leaves the glass. Rows .*, 0x(..)", cure =>
            Ready("size=8x2").Run($"'12345678' {cure?.Address} 'ok'"), "12345678|ok"),
        new(Rule.TextOffGlass, "halves", "^Set the address before .* the right half at 0x(..)", cure =>
            Ready("size=16x1-split").Run($"'12345678' {cure?.Address} 'ok'"), "12345678ok"),
        new(Rule.UndefinedGlyph, "glyph", "^Define the glyph first", cure =>
            Ready("").Run($"{(cure is null ? "" : $"C40 {Heart} C80")} D00"), "⓪"),
        new(Rule.UndefinedGlyph, "line ending", "If this is a line ending .* do not send it", cure =>
            Ready("").Print(cure is null ? "ok\n" : "ok")),
        new(Rule.UndefinedGlyph, "no glyph", "^Send codes from the ROM's table", cure =>
            Ready("").Run(cure is null ? "D1A" : "D7E"), "→"),
        .. from glass in new[] { (Size: "16x2", Wrong: 0), (Size: "16x1", Wrong: 1) }
           select new Case(Rule.LineModeMismatch, glass.Size, @"^Send Function Set with N = (\d)", cure =>
               New($"size={glass.Size}").Init(function: $"{8 * (cure?.Hex(1) ?? glass.Wrong)}").Run("'ok'")),
        new(Rule.LineModeMismatch, "size", "or correct the display's size", cure =>
            Ready(cure is null ? "size=16x1" : "size=16x2").Run("'ok'")),
        new(Rule.HomeErratum, "once", @"^Send Return Home again straight afterwards\.", cure =>
            Ready(Erratic).Run($"C18 C02 {(cure is null ? "" : "C02")} 'ok'")),
        new(Rule.HomeErratum, "on the beat", "^Send Return Home again .* as soon as the busy flag falls", HomeTwice),
        new(Rule.HomeErratum, "address", "^Set another address first", cure =>
            Ready(Erratic).Run($"CA3 {(cure is null ? "" : "C80")} C02 'ok'")),
        new(Rule.PinNotDriven, "", "^Make every pin of the display an output before the first pulse", cure =>
            new PortBench().Drive(cure is null ? Pins.E : Bench.FourBitWires).Init().Print("ok").Bench),
        new(Rule.PinNotDriven, "grounded", "^Tie R/W to ground", cure =>
            new PortBench(Bench.FourBitWires & ~(cure is null ? 0 : Pins.RW)).Drive(~Pins.RW).Init().Print("ok").Bench),
        new(Rule.PinTaken, "moved", @"^Use pins that are free of it, such as PA(\d+)", cure =>
            UsingForRs(cure is null ? Pins.RS : (Pins)(1 << cure.Hex(1)))),
        new(Rule.PinTaken, "off", "switch the UART off while you write to the display", cure =>
            new PortBench().Drive().Init().Give(Pins.RS, "UART").Give(cure is null ? 0 : Pins.RS, null).Command(1)
                .Print("ok").Bench),
        new(Rule.WiringMismatch, "crossed", @"^Move the wires \(D5 to D4, D4 to D5\)", cure =>
            new PortBench(crossed: cure is null ? [(Pins.DB4, Pins.DB5)] : []).Drive().Init()
                .Print("Hello, world").Bench,
            "Hello, world"),
        new(Rule.WiringMismatch, "width", "^Send Function Set with DL = 1, such as 0x(..), and none", cure =>
            New("", Bench.EightBitWires).Command(cure?.Hex(1) ?? 0x28).Run("C0C C01 C06 'ok'")),
        new(Rule.WiringMismatch, "nibbles", "^Send Function Set with DL = 0, such as 0x(..), after", cure =>
            New("").Run("n3 4100us n3 n3 n2").Command(cure?.Hex(1) ?? 0x38).Run("C0C C01 C06 'ok'")),
        new(Rule.WiringMismatch, "four wires", "^Wire D0 to D3 too", cure =>
            new Bench(wires: cure is null ? Bench.FourBitWires : Bench.EightBitWires) { IsFourBit = false }
                .Run("C38 C0C C01 C06 'ok'")),
        new(Rule.WiringMismatch, "backpack", "or use the backpack '(.*)'", cure =>
            new Driver("common", fitted: cure?.Text(1) ?? "mjkdz").Run("3 3 3 2 28 0C 01 06 'ok'").Bench),
        new(Rule.WriteWhileBusy, "clock", "^Work the delays out for the clock that the CPU runs at", cure =>
            new PortBench { SpeedUp = cure is null ? 8 : 1 }.Drive().Init().Print("ok").Bench),
        new(Rule.ShiftAfterCgramRead, "", "^Set the DDRAM address between the read and the shift", cure =>
            Ready("controller=KS0066U").Run($"'_ok' C40 R {(cure is null ? "" : "C80")} C18")),
        new(Rule.DisplayOff, "", "^Send Display On/Off Control with D = 1, such as 0x(..), after the last", cure =>
            Ready("").Run($"C08 {(cure is null ? "" : $"C{cure.Text(1)}")} 'ok'")),
        .. from rom in new[] { "A00", "A02", "F00" }
           select new Case(Rule.Utf8Text, rom, "^Send 0x(..) for ", cure =>
               Ready($"rom={rom}").Run($"'5' {(cure is null ? "DC2 DB0" : $"D{cure.Text(1)}")}"), "5°"),
        new(Rule.Utf8Text, "no code", "^This ROM has no code for .*: define a custom glyph in CGRAM", cure =>
            Ready("").Run(cure is null ? "DE2 D99 DA5" : $"C40 {Heart} C80 D00"), "⓪"),
        .. from onChange in new[] { false, true }
           select new Case(Rule.Flicker, $"{onChange}", "^Write the new text over the old.* only on a change", cure =>
               Enumerable.Range(0, cure is not null && onChange ? 1 : 50).Aggregate(Ready(""), (bench, _) =>
                   bench.Run(cure is null || onChange ? "C01 'ok'" : "C80 'ok__'"))),
        new(Rule.SupplyRange, "supply", @"^Supply it with (\d) V", cure =>
            Ready($"module=NHD-0420E2Z supply={cure?.Text(1) ?? "3.3"}").Run("'ok'")),
        new(Rule.SupplyRange, "level", @"^Supply the display with ([\d.]+) V", cure =>
            Bench.Ready(
                DisplayOptions.Deserialize($"module=KS0070B-1602 supply={cure?.Text(1) ?? "5"}"),
                source: new StubSource { Volts = 3.3 }).Run("'ok'")),
    ];

    [TestCaseSource(nameof(Cases))]
    public void The_cure_that_a_finding_gives_works(Case sample)
    {
        var finding = sample.Run(null).End().Display.Findings.Mistakes()
            .SelectMany(mistake => mistake.Effects.Prepend(mistake.Cause)).First(each => each.Rule == sample.Rule);
        Assert.That(finding.Cure, Does.Match(sample.Pattern));

        var cured = sample.Run(new Cure(Regex.Match(finding.Cure, sample.Pattern))).End();
        Assert.That(cured.Display.Findings.All, Is.Empty);
        Assert.That(string.Join('|', cured.Lines).TrimEnd('|'), Is.EqualTo(sample.Screen));
    }

    [Test]
    public void Every_rule_has_a_case() =>
        Assert.That(Cases.Select(each => each.Rule).Distinct(), Is.EquivalentTo(Enum.GetValues<Rule>()));

    [Test]
    public void Every_cure_that_random_traffic_brings_up_has_a_case() => Assert.That(
        Enumerable.Range(1, 26).SelectMany(PropertyTests.FindingsOfNoise)
            .Where(found => !Cases.Any(each => each.Rule == found.Rule && Regex.IsMatch(found.Cure, each.Pattern)))
            .Select(found => $"{found.Rule.Name()}: {found.Cure}").Distinct(),
        Is.Empty);

    private static Bench New(string options, Pins wires = Bench.FourBitWires) =>
        new(DisplayOptions.Deserialize(options), wires);

    private static Bench Ready(string options, Pins wires = Bench.FourBitWires) =>
        New(options, wires).Init().Wait(Millisecond);

    private static IEnumerable<Case> BusyCases(string options, bool polls)
    {
        Bench Obey(Bench bench, Cure? cure) =>
            cure is null ? bench : polls ? UntilReady(bench) : bench.Wait(cure.Wait(1));
        var name = $"{options}, {(polls ? "polling" : "waiting")}";
        yield return new(Rule.WriteWhileBusy, $"clear, {name}", WaitOrPoll, cure =>
            Obey(Ready(options).Send(Operation.InstructionWrite, 0x01), cure).Print("ok"));
        yield return new(Rule.WriteWhileBusy, $"data, {name}", WaitOrPoll, cure =>
            Obey(Ready(options).Send(Operation.DataWrite, 'o'), cure).Print("k"));
        yield return new(Rule.ReadWhileBusy, name, WaitOrPoll, cure =>
        {
            var bench = Obey(Ready(options).Run("'ok'").Send(Operation.InstructionWrite, 0x80), cure);
            var letter = bench.Read();
            return bench.Run("C82").Write(letter);
        }, "oko");
    }

    private static Bench UsingForRs(Pins pin)
    {
        var board = new PortBench(crossed: (Pins.RS, pin)) { Select = pin }.Drive(Bench.FourBitWires | pin);
        return board.Give(Pins.RS, "UART").Init().Print("ok").Bench;
    }

    private static Bench UntilReady(Bench bench)
    {
        while (bench.Status() >= 0x80)
        {
            bench.Wait(Microsecond);
        }
        return bench;
    }

    private static Bench WholeBytes(string wakeUp, string? board, Cure? cure)
    {
        var driver = new Driver(board) { NibbleGap = wakeUp[0] == '3' && wakeUp[1] == '0' ? 100 * Microsecond : 0 };
        driver.ByteGap = cure?.Wait(2) ?? driver.ByteGap;
        driver.Run(cure?.Text(1).Replace(",", "") ?? wakeUp).ByteGap = 2 * Millisecond;
        return driver.Run("28 08 01 06 0C 'ok'").Bench;
    }

    private static Bench AfterReset()
    {
        var bench = Ready("").Run("'old'");
        bench.Display.HostWasReset();
        bench.NibbleGap = 100 * Microsecond;
        return bench;
    }

    private static Bench Poll(Bench bench, Pins inputs, Pins enable, long delay = Microsecond)
    {
        bench.Floating = inputs;
        bench.After(Microsecond, Pins.RW | Pins.Data, Pins.Address | Pins.Data).After(Microsecond, enable, enable);
        bench.Display.Sample(bench.Time + delay);
        return bench.After(delay + Microsecond, Pins.None, enable);
    }

    private static Bench ReadBoth(Cure? cure)
    {
        var bench = New("size=40x4", Bench.EightBitWires | Pins.E2);
        bench.Enable = Pins.E | Pins.E2;
        bench.Init().Enable = Pins.E;
        Pins[] reads = cure is null ? [Pins.E | Pins.E2] : [Pins.E, Pins.E2];
        return reads.Aggregate(bench, (_, enable) => Poll(bench, Pins.Data, enable)).Run("'ok'");
    }

    // The poll that succeeds comes just as the flag falls, and the write follows as fast as the bus allows.
    private static Bench PollTightly(int oscillator, long wait)
    {
        var bench = Ready($"controller=KS0066U oscillator={oscillator}", Bench.EightBitWires);
        bench.Send(Operation.DataWrite, 'o').Floating = Pins.Data;
        bench.After(Microsecond, Pins.RW, Pins.Address).Time = bench.Controller.Busy.Until - 200;
        Assert.That(bench.Set(Pins.E, Pins.E).Display.Sample(bench.Time + 200).HasAny(Pins.DB7), Is.False);
        return bench.After(300, Pins.None, Pins.E).Wait(wait).PulseAfter(900, Operation.DataWrite, (byte)'k');
    }

    // At 250 kHz, 400 clocks are 1.6 ms.
    private static Bench HomeTwice(Cure? cure)
    {
        var bench = Ready($"{Erratic} oscillator=250000", Bench.EightBitWires).Run("C18");
        bench.Send(Operation.InstructionWrite, 0x02);
        return (cure is null ? bench.Wait(3196 * Microsecond) : UntilReady(bench)).Run("C02 'ok'");
    }

    /// <param name="Run">The faulty sample for null, and else the cured one.</param>
    /// <param name="Screen">The rows, with | between them.</param>
    internal sealed record Case(Rule Rule, string Name, string Pattern, Func<Cure?, Bench> Run, string Screen = "ok")
    {
        public override string ToString() => $"{Rule.Name()} {Name}".TrimEnd();
    }

    internal sealed record Cure(Match Match)
    {
        public string Address => $"C{0x80 | Hex(1):X2}";

        public string ByteWakeUp => string.Concat(Enumerable.Repeat($"C{Text(1)} {Pause} ", 3)) + "C38";

        public string NibbleWakeUp => string.Concat(Text(1).Split(", ").Select(each => $"n{each} {Pause} ")) + "C28";

        private string Pause => $"{Wait(2) / Microsecond}us";

        public string Text(int group) => Match.Groups[group].Value;

        public int Hex(int group) => int.Parse(Text(group), NumberStyles.HexNumber, CultureInfo.InvariantCulture);

        public long Wait(int group) => (long)(decimal.Parse(Text(group)[..^3], CultureInfo.InvariantCulture)
            * (Text(group)[^2] == 'm' ? Millisecond : Microsecond));
    }

    /// <summary>A driver's times within a nibble, in nanoseconds.</summary>
    private sealed record Edges(
        long Setup = 1000, long High = 1000, long Hold = 1000, long Rest = 1000, Pins Cleared = Pins.None,
        bool IsDataLate = false)
    {
        public Bench Print(string options)
        {
            var bench = Ready(options);
            foreach (var character in "ok")
            {
                foreach (var nibble in new[] { character & 0xF0, character << 4 })
                {
                    var data = ((byte)nibble).ToDataPins();
                    bench.Set(Pins.RS | data, Pins.RS | (IsDataLate ? Pins.None : Pins.Data))
                        .After(Setup, Pins.E, Pins.E).After(High - 20, data, Pins.Data).After(20, Pins.None, Pins.E)
                        .After(Hold, Pins.None, Cleared).Wait(Rest);
                }
                bench.Wait(100 * Microsecond);
            }
            return bench;
        }
    }
}
