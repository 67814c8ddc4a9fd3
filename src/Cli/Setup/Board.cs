namespace RenodeLcd.Cli;

/// <summary>One of platforms/boards, with what the command needs to know to wire a display to it.</summary>
/// <param name="Clock">The crystal, in hertz.</param>
/// <param name="UsualPins">The wiring of this board's ready-made platform.</param>
/// <param name="Avr">Null for an STM32.</param>
internal sealed record Board(
    string Name, string Chip, long Clock, string UsualPins, IReadOnlyList<PortPin> Pins,
    IReadOnlyList<string> I2cBuses, IReadOnlyList<string> SpiBuses, Avr.Chip? Avr = null) : INamed
{
    public static Board Uno { get; } =
        WithAvr("uno", RenodeLcd.Avr.ATmega328P.Chip, 16_000_000, "rs=12,e=11,d4=5,d5=4,d6=3,d7=2") with
        {
            DigitalPins = [.. PortPin.In('D', 0xFF), .. PortPin.In('B', 0x3F), .. PortPin.In('C', 0x3F)],
            FirstAnalogPin = 14,
        };

    public static Board BluePill { get; } = WithStm32("bluepill", "STM32F103", "ABCDEFG", i2cBuses: 2, spiBuses: 3);

    public static Board NucleoF401 { get; } = WithStm32F4("nucleo-f401re", "STM32F401", spiBuses: 4);

    public static IReadOnlyList<Board> All { get; } =
    [
        Uno,
        WithAvr(
            "atmega16", RenodeLcd.Avr.ATmega16.Chip, 1_000_000, "rs=PA6,rw=PA4,e=PA5,d4=PA0,d5=PA1,d6=PA2,d7=PA3"),
        BluePill,
        NucleoF401,
        WithStm32F4("nucleo-f411re", "STM32F411", spiBuses: 5),
        WithStm32F4("nucleo-f446re", "STM32F446", spiBuses: 4),
        WithStm32F4("stm32f4-discovery", "STM32F407", spiBuses: 3),
    ];

    public Architecture Architecture => Avr is null ? Architecture.Arm : Architecture.Avr;

    /// <summary>The pins by Arduino's numbers, where the board has those.</summary>
    private IReadOnlyList<PortPin> DigitalPins { get; init; } = [];

    private int FirstAnalogPin { get; init; }

    /// <summary>The port's name in the platform file.</summary>
    public string PortName(char letter) => (Avr is null ? "gpioPort" : "port") + letter;

    public PortPin FindPin(string name)
    {
        foreach (var pin in Pins)
        {
            if (NamesOf(pin).Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                return pin;
            }
        }
        var ranges = Pins.GroupBy(pin => pin.Port).Select(port => $"{port.First()}-{port.Last()}");
        var numbers = DigitalPins.Count == 0
            ? ""
            : $", 0-{FirstAnalogPin - 1}, A0-A{DigitalPins.Count - FirstAnalogPin - 1}";
        throw new InputException($"The {Name} has no pin '{name}'. Choose from {string.Join(", ", ranges)}{numbers}.");
    }

    /// <summary>Such as "PB4 (12)".</summary>
    public string Describe(PortPin pin) =>
        NamesOf(pin).ElementAtOrDefault(1) is { } label ? $"{pin} ({label})" : $"{pin}";

    public long CheckClock(double hertz)
    {
        // The STM32's range is that of HSE fed from outside, on whichever family takes more.
        var (slowest, fastest) = Avr is null
            ? (1_000_000, 50_000_000)
            : (RenodeLcd.Avr.Microcontroller.SlowestClockHertz, RenodeLcd.Avr.Microcontroller.FastestClockHertz);
        return hertz >= slowest && hertz <= fastest
            ? (long)Math.Round(hertz)
            : throw new InputException(
                Invariant($"A clock of {hertz} Hz is out of range for the {Name}. Give --clock the frequency of the ")
                + Invariant($"crystal, from {slowest / 1e6}M to {fastest / 1e6}M, such as {Clock / 1e6}M."));
    }

    private static Board WithAvr(string name, Avr.Chip chip, long clock, string usualPins) => new(
        name, chip.Name, clock, usualPins,
        [.. chip.Ports.SelectMany(port => PortPin.In(port.Letter, (1u << port.PinCount) - 1))], ["i2c"], ["spi"], chip);

    private static Board WithStm32F4(string name, string chip, int spiBuses) =>
        WithStm32(name, chip, "ABCDEFGHI", i2cBuses: 3, spiBuses);

    private static Board WithStm32(string name, string chip, string ports, int i2cBuses, int spiBuses) => new(
        name, chip, 8_000_000, "rs=PA1,rw=PA2,e=PA3,d4=PA4,d5=PA5,d6=PA6,d7=PA7",
        [.. ports.SelectMany(letter => PortPin.In(letter, 0xFFFF))],
        [.. Enumerable.Range(1, i2cBuses).Select(number => $"i2c{number}")],
        [.. Enumerable.Range(1, spiBuses).Select(number => $"spi{number}")]);

    private string[] NamesOf(PortPin pin) => DigitalPins.ToList().IndexOf(pin) switch
    {
        < 0 => [$"{pin}"],
        var number when number < FirstAnalogPin => [$"{pin}", $"{number}", $"D{number}"],
        var number => [$"{pin}", $"A{number - FirstAnalogPin}", $"{number}"],
    };
}
