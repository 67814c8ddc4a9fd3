namespace RenodeLcd.Cli;

/// <summary>A board with no chip on it. Parts and steps are tried there, so that mistakes show before a run.</summary>
internal sealed class PaperBoard(Board board) : IBoard
{
    private readonly Dictionary<char, WirePort> ports = [];

    public Timeline Timeline { get; } = new(() => 0);

    public double Supply => board.Supply;

    public Pinout Pinout => board.Pinout;

    public IReadOnlyList<(string Name, I2cBus Bus)> I2cBuses { get; } =
        [.. board.I2cBuses.Select(name => (name, new I2cBus()))];

    public static Breadboard WithPartsOf(Circuit circuit) =>
        new Breadboard(new PaperBoard(circuit.Board)).PlugIn(circuit.AllParts);

    public WirePort Port(char letter) => ports.TryGetValue(letter, out var port)
        ? port
        : ports[letter] = new WirePort(
            Pinout.Pins.Union(Pinout.Analog).Where(pin => pin.Port == letter).Max(pin => pin.Number) + 1, Timeline);
}
