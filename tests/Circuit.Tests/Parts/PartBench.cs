namespace RenodeLcd.Circuit.Tests.Parts;

/// <summary>Parts on PA0 to PA15 and one I2C bus. The test is the chip.</summary>
internal sealed class PartBench : IBoard
{
    private readonly string[] descriptions;
    private WirePort port = null!;
    private Breadboard breadboard = null!;
    private long now;

    public PartBench(params string[] descriptions)
    {
        this.descriptions = descriptions;
        Build(default);
    }

    public Timeline Timeline { get; private set; } = null!;

    public double Supply => 5;

    public Pinout Pinout { get; } =
        new("bench", Pinout.ParseList("PA0-15"), Pinout.ParseList("PA0-15"), [new('A', 15)]);

    public IReadOnlyList<(string Name, I2cBus Bus)> I2cBuses { get; private set; } = [];

    public Part Part => breadboard.Parts[0];

    public II2cDevice Clock => I2cBuses[0].Bus.Find(0x68)!;

    public Wire this[int pin] => port[pin];

    public WirePort Port(char letter) => port;

    public void Put(Signal signal, params int[] pins)
    {
        var (mask, chip) = ((uint)pins.Sum(pin => 1 << pin), port.Chip);
        var rest = new Drive(chip.Low & ~mask, chip.High & ~mask, chip.PullUps & ~mask, chip.PullDowns & ~mask);
        port.SetChip(rest.Beside(Drive.Of(signal, mask)));
    }

    public void Wait(long time)
    {
        now += time;
        Timeline.CatchUp();
    }

    public void Pulse(int pin, Signal signal, long time)
    {
        Put(signal, pin);
        Wait(time);
        Put(Signal.Open, pin);
    }

    /// <summary>Waits for the pin to leave this level, and returns the microseconds, or null after 50 ms.</summary>
    public int? Time(int pin, bool level)
    {
        for (var microseconds = 0; microseconds < 50_000; microseconds++, Wait(Microsecond))
        {
            if (port[pin].IsHigh != level)
            {
                return microseconds;
            }
        }
        return null;
    }

    /// <summary>Goes on with new parts, which know only what the old ones saved.</summary>
    public void SaveAndLoad()
    {
        var saved = breadboard.Parts.Select(StateArchive.Save).ToList();
        Build(port.Chip);
        Timeline.Quietly(() =>
            breadboard.Parts.Zip(saved).ToList().ForEach(each => StateArchive.Restore(each.First, each.Second)));
    }

    private void Build(Drive chip)
    {
        Timeline = new Timeline(() => now);
        (port, I2cBuses, breadboard) = (new WirePort(16, Timeline), [("i2c", new I2cBus())], new Breadboard(this));
        Timeline.Quietly(() =>
        {
            port.SetChip(chip);
            Array.ForEach(descriptions, text => breadboard.Add(PartDescription.Parse(text)));
        });
    }
}
