namespace RenodeLcd.Cli;

/// <summary>A 74HC595 backpack, on an SPI controller or on pins that the firmware moves by hand.</summary>
/// <param name="Bus">Null where the bits are shifted by hand.</param>
/// <param name="Inputs">The latch and then, without a bus, the data and the clock: the inputs of Hc595Lcd.</param>
internal sealed record SpiWiring(string? Bus, IReadOnlyList<PortPin> Inputs, BackpackMap Map) : Wiring
{
    private static readonly string[] InputNames = ["latch", "data", "clock"];

    public override Pins Wired => Map.Wired;

    public override BackpackMap Backpack => Map;

    public override string Flags =>
        (Bus is null
            ? $"--spi {string.Join(',', InputNames.Zip(Inputs, (name, pin) => $"{name}={pin}"))}"
            : $"--spi {Inputs[0]} --bus {Bus}")
        + $" --backpack {Map.Name}";

    public static SpiWiring Parse(string text, string? backpack, string? bus, Board board, GlassLayout layout)
    {
        const string Example = "latch=PB2,data=PB3,clock=PB5";
        var map = BackpackMap.For(Expander.ShiftRegister, backpack);
        map.Check(layout);
        var given = text.Contains('=', StringComparison.Ordinal)
            ? Assignments.Parse(text, "--spi", Example)
            : [(InputNames[0], text)];
        var inputs = InputNames.Take(given.Count)
            .SelectMany(name => given.Where(item => item.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Take(1))
            .Select(item => (item.Name, Pin: board.Pinout.Find(item.Value)))
            .ToList();
        var isByHand = inputs.Count == InputNames.Length;
        if (inputs.Count != given.Count || (isByHand ? bus is not null : inputs.Count != 1))
        {
            throw new InputException(
                $"'{text}' is not a value for --spi. Give the latch pin alone for an SPI controller, or all three "
                + $"pins and no --bus, as in {Example}.");
        }
        RequireDistinct(inputs);
        return new SpiWiring(isByHand ? null : FindBus(board.SpiBuses, bus), [.. inputs.Select(wire => wire.Pin)], map);
    }
}
