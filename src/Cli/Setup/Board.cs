using System.Globalization;

namespace RenodeLcd.Cli;

/// <summary>One of platforms/boards or a bare chip, as its file describes it.</summary>
internal sealed class Board : INamed
{
    private const string UnoName = "uno";
    private const int Stm32PinsPerPort = 16;

    private static readonly Lazy<IReadOnlyList<Board>> Catalog = new(ReadAll);

    private readonly PlatformEntries entries;

    /// <param name="platform">From the plugin's folder.</param>
    public Board(string name, string platform, params PlatformSetting[] settings)
    {
        (Name, Platform, Settings) = (name, platform, settings);
        entries = new PlatformEntries(Installation.PathOf(platform));
        Array.ForEach(settings, entries.Apply);
        Avr = RenodeLcd.Avr.Chip.Find(entries["cpu", "cpuType"]!);
        (Chip, UsualPins) = (Avr?.Name ?? entries["boardPins", "chip"]!, entries["boardPins", "display"]!);
        var ports = Avr?.Ports.Select(port => (port.Letter, port.PinCount))
            ?? Numbered("gpioPort").Select(name => (Letter: name[^1], PinCount: Stm32PinsPerPort));
        Pinout = new Pinout(
            Name, [.. ports.SelectMany(port => PortPin.In(port.Letter, (1u << port.PinCount) - 1))],
            Pinout.ParseList(entries["boardPins", "numbered"]), Pinout.ParseList(entries["boardPins", "analog"]));
    }

    private Board(string name)
    {
        (Name, Platform, Chip, UsualPins, Settings) = (name, name, name, "", []);
        (entries, Pinout) = (new PlatformEntries(), new Pinout(name, [], [], []));
    }

    public static IReadOnlyList<Board> All => Catalog.Value;

    public static Board Uno => All.Named(UnoName, "board");

    public static Board BluePill => All.Named("bluepill", "board");

    public static Board NucleoF401 => All.Named("nucleo-f401re", "board");

    public string Name { get; }

    public string Platform { get; }

    /// <summary>Where the chip differs from the one in that file.</summary>
    public IReadOnlyList<PlatformSetting> Settings { get; }

    /// <summary>Null for an STM32.</summary>
    public Avr.Chip? Avr { get; }

    public Pinout Pinout { get; }

    public string Chip { get; init; }

    /// <summary>The crystal, in hertz.</summary>
    public long Clock =>
        long.Parse(entries["rcc", "crystal"] ?? entries["cpu", "frequency"]!, CultureInfo.InvariantCulture);

    /// <summary>In hertz. The STM32's is that of HSE fed from outside, on whichever family takes more.</summary>
    public (long Slowest, long Fastest) ClockRange => Avr is null
        ? (1_000_000, 50_000_000)
        : (RenodeLcd.Avr.Microcontroller.SlowestClockHertz, RenodeLcd.Avr.Microcontroller.FastestClockHertz);

    /// <summary>A bare AVR runs on its own oscillator.</summary>
    public bool HasCrystal => Avr is null || Pinout.Numbered.Count > 0;

    /// <summary>In volts.</summary>
    public double Supply => Avr is null ? 3.3 : 5;

    /// <summary>The wiring of this board's ready-made platform.</summary>
    public string UsualPins { get; init; }

    public IReadOnlyList<string> I2cBuses => Numbered("i2c");

    public IReadOnlyList<string> SpiBuses => Numbered("spi");

    public Architecture Architecture => Avr is null ? Architecture.Arm : Architecture.Avr;

    /// <summary>Stands for a platform of the user's own, which only Renode reads.</summary>
    public static Board Unknown(string name) => new(name);

    /// <summary>The port's name in the platform file.</summary>
    public string PortName(char letter) => (Avr is null ? "gpioPort" : "port") + letter;

    public bool HasPeripheral(string name) => entries.Names.Contains(name);

    public long CheckClock(double hertz)
    {
        var (slowest, fastest) = ClockRange;
        return hertz >= slowest && hertz <= fastest
            ? (long)Math.Round(hertz)
            : throw new InputException(
                Invariant($"A clock of {hertz} Hz is out of range for the {Name}. Give --clock the frequency of the ")
                + Invariant($"crystal, from {slowest / 1e6}M to {fastest / 1e6}M, such as {Clock / 1e6}M."));
    }

    private static List<Board> ReadAll() =>
    [
        .. Directory.GetFiles(Installation.PathOf("platforms/boards"), "*.repl")
            .Select(Path.GetFileNameWithoutExtension)
            .Select(name => new Board(name!, $"platforms/boards/{name}.repl"))
            .OrderBy(board => board.Architecture).ThenBy(board => board.Name != UnoName)
            .ThenBy(board => board.Name, StringComparer.Ordinal),
    ];

    /// <summary>The peripherals called so, with at most a digit or a letter more.</summary>
    private List<string> Numbered(string stem) =>
    [
        .. entries.Names
            .Where(name => name.StartsWith(stem, StringComparison.Ordinal) && name.Length <= stem.Length + 1)
            .Order(StringComparer.Ordinal),
    ];
}
