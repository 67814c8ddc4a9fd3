namespace RenodeLcd.Circuit.Tests.Parts;

internal sealed class KeyTests
{
    private const string Matrix = "keypad,rows=0+1+2+3,columns=4+5+6";

    private static readonly int[] Rows = [0, 1, 2, 3], Columns = [4, 5, 6];

    [TestCase(Signal.Low, Signal.Open, Signal.PullUp)]
    [TestCase(Signal.High, Signal.Low, Signal.PullDown)]
    [TestCase(Signal.High, Signal.Open, Signal.Open)]
    public void A_keypad_is_scanned_from_either_side(Signal active, Signal idle, Signal pull)
    {
        var bench = new PartBench(Matrix);
        Assert.That(Scan(bench, Rows, Columns, active, idle, pull), Is.Empty);
        bench.Part.Hold("2", isDown: true);
        bench.Part.Hold("#", isDown: true);
        bench.SaveAndLoad();
        Assert.That(Scan(bench, Rows, Columns, active, idle, pull), Is.EqualTo("0-5 3-6"));
        Assert.That(Scan(bench, Columns, Rows, active, idle, pull), Is.EqualTo("5-0 6-3"));
        bench.Part.Hold("2", isDown: false);
        Assert.That(Scan(bench, Rows, Columns, active, idle, pull), Is.EqualTo("3-6"));
    }

    [Test]
    public void Three_keys_of_a_rectangle_close_the_fourth()
    {
        var bench = new PartBench(Matrix);
        Array.ForEach(["1", "2", "4"], key => bench.Part.Hold(key, isDown: true));
        Assert.That(Scan(bench, Rows, Columns, Signal.Low, Signal.Open, Signal.PullUp), Is.EqualTo("0-4 0-5 1-4 1-5"));
    }

    [TestCase("1", Signal.PullDown, true)]
    [TestCase("0", Signal.PullUp, false)]
    public void A_resistor_beats_the_chips_pull_through_a_key(string value, Signal pull, bool level)
    {
        var bench = new PartBench(Matrix, $"level,pin=4,value={value}");
        bench.Put(pull, 0);
        bench.Part.Hold("1", isDown: true);
        Assert.That((bench[0].IsHigh, bench[4].IsHigh), Is.EqualTo((level, level)));
    }

    [TestCase("1+=-", "1 + = -")]
    [TestCase("up+down+ok+back", "up down ok back")]
    public void Keys_are_characters_or_names(string given, string keys) => Assert.That(
        new PartBench($"keypad,rows=0+1,columns=2+3,keys={given}").Part.Keys, Is.EqualTo(keys.Split(' ')));

    // The readings that sketches for this shield are written around.
    [TestCase("right", 0)]
    [TestCase("up", 144)]
    [TestCase("down", 329)]
    [TestCase("left", 504)]
    [TestCase("select", 741)]
    public void The_shields_ladder_gives_the_nearest_key(string key, int reading)
    {
        var bench = new PartBench("shield-keys");
        Assert.That(bench[15].Volts(5), Is.EqualTo(5));
        bench.Part.Hold("select", isDown: true);
        bench.Part.Hold(key, isDown: true);
        bench.SaveAndLoad();
        Assert.That(bench[15].Volts(5) / 5 * 1024, Is.EqualTo(reading).Within(2));
    }

    [Test]
    public void An_encoder_makes_a_cycle_for_each_detent_in_the_order_of_the_turns()
    {
        var bench = new PartBench("encoder,a=0,b=1");
        Assert.That(
            new[] { bench.Part.Turn(0), bench.Part.Turn(1), bench.Part.Turn(-2) },
            Is.EqualTo(new[] { 0, 200 * Millisecond, 600 * Millisecond }));
        var states = new List<string>();
        for (var quarter = 0; quarter < 21; quarter++, bench.Wait(25 * Millisecond))
        {
            bench.SaveAndLoad();
            states.Add($"{(bench[0].IsHigh ? 1 : 0)}{(bench[1].IsHigh ? 1 : 0)}");
        }
        Assert.That(
            string.Join(' ', states), Is.EqualTo("01 00 10 11 11 11 11 11 10 00 01 11 11 11 11 11 10 00 01 11 11"));
    }

    [Test]
    public void An_encoder_has_a_button_if_it_is_given_one()
    {
        var bench = new PartBench("encoder,a=0,b=1,button=2");
        bench.Part.Press(null);
        Assert.That(bench[2].IsHigh, Is.False);
        bench.Wait(100 * Millisecond);
        Assert.That(bench[2].IsHigh, Is.True);
        Assert.That(() => bench.Part.Set("a", "1"), Throws.Exception.With.Message.Contains("release; turn."));
        Assert.That(
            () => new PartBench("encoder,a=0,b=1").Part.Press(null), Throws.Exception.With.Message.Contains("button="));
    }

    [TestCase("keypad,rows=0+1,columns=2+3", "needs 4 different keys")]
    [TestCase("keypad,rows=0+1,columns=2+3,keys=123", "needs 4 different keys")]
    [TestCase("keypad,rows=0+1,columns=2+3,keys=1aA2", "needs 4 different keys")]
    [TestCase("keypad,rows=0+1,columns=1+3,keys=1234", "twice")]
    [TestCase("ds1307,time=1999-12-31", "from 2000 to 2099")]
    [TestCase("ds3231,time=24:00", "23:59")]
    [TestCase("dht11,pin=0,temperature=-1", "from 0 to 50")]
    [TestCase("ds18b20,pin=0,temperature=126", "from -55 to 125")]
    [TestCase("ds18b20,pin=0,temperature=+-5", "from -55 to 125")]
    [TestCase("ds18b20,pin=0,temperature=--5", "from -55 to 125")]
    [TestCase("ds18b20,pin=0,temperature=2°5", "from -55 to 125")]
    [TestCase("hc-sr04,trigger=0,echo=1,distance=1", "from 2 to")]
    public void A_wrong_setting_is_explained(string description, string message) => Assert.That(
        () => new PartBench(description), Throws.TypeOf<InputException>().With.Message.Contains(message));

    private static string Scan(PartBench bench, int[] outputs, int[] inputs, Signal active, Signal idle, Signal pull)
    {
        var closed = new List<string>();
        bench.Put(pull, inputs);
        foreach (var output in outputs)
        {
            bench.Put(idle, outputs);
            bench.Put(active, output);
            closed.AddRange(
                inputs.Where(pin => bench[pin].IsHigh == (active is Signal.High)).Select(pin => $"{output}-{pin}"));
        }
        return string.Join(' ', closed);
    }
}
