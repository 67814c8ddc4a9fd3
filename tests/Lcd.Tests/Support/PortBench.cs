using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Tests;

/// <summary>
/// A driver that writes to the registers of a board's one port, A. Pin n of that is the header's pin n, unless a test
/// crosses the wires.
/// </summary>
internal sealed class PortBench : IBoard
{
    private readonly WirePort port;
    private Pins latch;
    private Pins heldLow;

    /// <param name="wired">The display's pins that have a wire.</param>
    /// <param name="crossed">Pairs of the port's pins whose wires are swapped.</param>
    public PortBench(Pins wired = Bench.FourBitWires, bool isArduino = false, params (Pins, Pins)[] crossed)
    {
        Bench = new Bench(wires: wired);
        Timeline = new Timeline(() => Bench.Time);
        port = new WirePort(18, Timeline) { Advice = new("set its DIR bit", "clear DEBUG") };
        var pins = Pinout.ParseList("PA0-17");
        Pinout = new Pinout("bench", pins, isArduino ? pins : [], []);
        Pins From(Pins pin) =>
            crossed.Aggregate(pin, (each, pair) =>
                each == pair.Item1 ? pair.Item2 : each == pair.Item2 ? pair.Item1 : each);
        Put(Pins.None);
        new HeaderWiring(Bench.Display, Timeline, this)
            .Connect(HeaderPin.In(wired).Select(each => (each.Pin, WireAt(From(each.Pin)))));
        Bench.Display.HostWasReset();
    }

    public Bench Bench { get; }

    public Timeline Timeline { get; }

    public double Supply => 5;

    public Pinout Pinout { get; }

    public IReadOnlyList<(string Name, I2cBus Bus)> I2cBuses => [];

    public Pins Outputs { get; set; }

    /// <summary>The pin that the driver uses as RS.</summary>
    public Pins Select { get; init; } = Pins.RS;

    public Pins TakenAsShipped { get; set; }

    /// <summary>Whether the driver makes a 1 by letting go of the line, and never sets an output bit.</summary>
    public bool OnlyPullsLow { get; set; }

    /// <summary>How many times as fast the CPU runs as the delays assume.</summary>
    public double SpeedUp { get; set; } = 1;

    private Pins Taken { get; set; }

    public WirePort Port(char letter) => port;

    public PortBench Drive(Pins outputs = Bench.EightBitWires)
    {
        Outputs = outputs;
        return Put(latch);
    }

    /// <summary>A peripheral takes the pins and holds them high, or with null gives them back.</summary>
    public PortBench Give(Pins pins, string? owner)
    {
        HeaderPin.In(pins).ToList().ForEach(pin => WireAt(pin.Pin).Owner = owner);
        Taken = owner is null ? Taken & ~pins : Taken | pins;
        return Put(latch);
    }

    /// <summary>The peripheral that has the pins moves them.</summary>
    public PortBench Hold(Pins pins, bool isHigh)
    {
        heldLow = isHigh ? heldLow & ~pins : heldLow | pins;
        return Put(latch);
    }

    public PortBench Init() => Wait(50 * Millisecond).Nibble(0, 3).Wait(5 * Millisecond).Nibble(0, 3)
        .Wait(200 * Microsecond).Nibble(0, 3).Wait(200 * Microsecond).Nibble(0, 2).Wait(200 * Microsecond)
        .Command(0x28, 0x0C, 0x01, 0x06);

    public PortBench Command(params int[] codes) => codes.Aggregate(this, (_, code) =>
        Nibble(0, code >> 4).Nibble(0, code).Wait(code < 4 ? 2500 * Microsecond : 70 * Microsecond));

    public PortBench Print(string text) => text.Aggregate(this, (_, code) =>
        Nibble(Select, code >> 4).Nibble(Select, code).Wait(70 * Microsecond));

    public PortBench Nibble(Pins select, int value)
    {
        var levels = select | ((byte)(value << 4)).ToDataPins();
        return Put(levels).Put(levels | Pins.E).Put(levels);
    }

    public PortBench Wait(long nanoseconds)
    {
        Bench.Wait((long)(nanoseconds / SpeedUp));
        return this;
    }

    public PortBench Put(Pins levels)
    {
        Bench.Wait(Microsecond);
        var released = OnlyPullsLow ? levels & ~Pins.E : Pins.None;
        latch = levels & ~released;
        var reached = (uint)(Outputs & ~Taken & ~released);
        port.SetControl(new PortControl(reached, (uint)latch & ~reached, (uint)TakenAsShipped));
        port.SetChip(Circuit.Drive.Of(reached | (uint)Taken, (uint)((latch | Taken) & ~heldLow)));
        return this;
    }

    private Wire WireAt(Pins pin) => port[int.Log2((int)pin)];
}
