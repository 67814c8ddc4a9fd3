using System.Globalization;
using RenodeLcd.Lcd.Controller;

namespace RenodeLcd.Lcd.Tests;

/// <summary>
/// A microcontroller for tests. Unless told otherwise, it keeps to the limits of the slowest display.
/// </summary>
internal sealed class Bench
{
    public const Pins FourBitWires = Pins.Address | Pins.E | Pins.HighData;
    public const Pins EightBitWires = FourBitWires | Pins.LowData;

    private const long Step = Microsecond;

    public Bench(DisplayOptions? options = null, Pins wires = FourBitWires, SignalSource? source = null)
    {
        Display = new Display(new DisplaySpec(options ?? new()), wires, source);
        IsFourBit = !wires.HasAny(Pins.LowData);
        Set(Pins.None, Pins.None);
    }

    public Display Display { get; set; }

    public LcdController Controller => Display.Channels[0].Controller;

    public Screen Screen => Display.Glass.ReadScreen();

    public string[] Lines => [.. Screen.Lines.Select(line => line.TrimEnd())];

    /// <summary>Each as "error write-while-busy".</summary>
    public string[] Findings =>
        [.. Display.Findings.All.Select(each => $"{each.Severity.Name()} {each.Rule.Name()}").Distinct()];

    public long Time { get; set; } = Microsecond;

    public Pins Levels { get; private set; }

    public Pins Floating { get; set; }

    public Pins Enable { get; set; } = Pins.E;

    public bool IsFourBit { get; set; }

    /// <summary>From the fall of a byte's first nibble to that of its second.</summary>
    public long NibbleGap { get; set; } = 4 * Step;

    /// <summary>Initialised for two lines, with the display on.</summary>
    public static Bench Ready(DisplayOptions? options = null, Pins wires = FourBitWires, SignalSource? source = null) =>
        new Bench(options, wires, source).Init();

    public static Bench EightBit(DisplayOptions? options = null) => Ready(options, EightBitWires);

    public Bench Init(string function = "8") =>
        Wait(50 * Millisecond).Run(IsFourBit ? $"n3 4100us n3 n3 n2 C2{function}" : $"C30 4100us C30 C30 C3{function}")
            .Run("C0C C01 C06");

    /// <summary>
    /// n3 is one nibble, C28 an instruction, D1F a data byte, 'Hi' text (_ is a space), r one pulse of a status read,
    /// R a data read, and 40us a wait. Each write is followed by a wait that is long enough.
    /// </summary>
    public Bench Run(string script)
    {
        foreach (var word in script.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            byte Hex() => byte.Parse(word[1..], NumberStyles.HexNumber, CultureInfo.InvariantCulture);
            _ = word[0] switch
            {
                'n' => Pulse(Operation.InstructionWrite, (byte)(Hex() << 4)).Wait(200 * Microsecond),
                'C' => Command(Hex()),
                'D' => Write(Hex()),
                '\'' => Print(word[1..^1].Replace('_', ' ')),
                'r' => Then(ReadPulse(Operation.StatusRead)),
                'R' => Then(Read()),
                _ => Wait(long.Parse(word[..^2], CultureInfo.InvariantCulture) * Microsecond),
            };
        }
        return this;
    }

    public Bench Command(int code) =>
        Send(Operation.InstructionWrite, code).Wait(code is >= 1 and <= 3 ? 3500 * Microsecond : 100 * Microsecond);

    public Bench Write(params int[] codes) =>
        codes.Aggregate(this, (bench, code) => bench.Send(Operation.DataWrite, code).Wait(100 * Microsecond));

    public Bench Print(string text) => Write([.. text.Select(character => (int)character)]);

    /// <summary>Ends with the fall of E, at <see cref="Time"/>.</summary>
    public Bench Send(Operation operation, int value) => IsFourBit
        ? Pulse(operation, (byte)value).PulseAfter(NibbleGap, operation, (byte)(value << 4))
        : Pulse(operation, (byte)value);

    public Bench Pulse(Operation operation, byte lines) => PulseAfter(4 * Step, operation, lines);

    /// <summary>E falls exactly this long from now.</summary>
    public Bench PulseAfter(long gap, Operation operation, byte lines)
    {
        var fall = Time + gap;
        var step = Math.Min(Step, gap / 3);
        Floating = Pins.None;
        return At(fall - 2 * step, Select(operation) | lines.ToDataPins(), Pins.Address | Pins.Data)
            .At(fall - step, Enable, Enable).At(fall, Pins.None, Enable);
    }

    public int Read()
    {
        var value = ReadByte(Operation.DataRead);
        Wait(100 * Microsecond);
        return value;
    }

    public int Status() => ReadByte(Operation.StatusRead);

    /// <summary>E rises 2 µs from now, and is high for 1 µs.</summary>
    public int ReadPulse(Operation operation)
    {
        Floating = Pins.Data;
        After(Step, Select(operation), Pins.Address).After(Step, Enable, Enable);
        var lines = Display.Sample(Time + Step / 2).ToByte();
        After(Step, Pins.None, Enable);
        return lines;
    }

    public Bench Wait(long nanoseconds)
    {
        Time += nanoseconds;
        return this;
    }

    /// <summary>The run ends, a second after the last pulse.</summary>
    public Bench End()
    {
        Display.Findings.Conclude(Wait(Second).Time);
        return this;
    }

    public Bench After(long delay, Pins levels, Pins changed) => At(Time + delay, levels, changed);

    public Bench Set(Pins levels, Pins changed)
    {
        Levels = Levels & ~changed | levels & changed;
        Display.SetPins(Levels, Floating, Time);
        return this;
    }

    public string[] Cell(int row, int column) =>
        [.. Display.Glass.ReadSettledDots().Cell(row, column).ToArray().Select(DotMatrix.Draw)];

    private static Pins Select(Operation operation) =>
        (operation is Operation.DataWrite or Operation.DataRead ? Pins.RS : 0) | (operation.IsRead() ? Pins.RW : 0);

    private int ReadByte(Operation operation) =>
        IsFourBit ? ReadPulse(operation) & 0xF0 | ReadPulse(operation) >> 4 : ReadPulse(operation);

    private Bench At(long time, Pins levels, Pins changed) => Wait(time - Time).Set(levels, changed);

    private Bench Then(int _) => this;
}
