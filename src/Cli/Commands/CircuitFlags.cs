using System.CommandLine;
using static RenodeLcd.Cli.CommandLine;

namespace RenodeLcd.Cli;

/// <summary>The board, the wiring and the display.</summary>
internal sealed class CircuitFlags
{
    private readonly Option<string?> board =
        Text("--board", "NAME", "A board or chip from 'list' [default: by the firmware]");
    private readonly Option<string?> clock = Text("--clock", "16M", "The board's crystal [default: by the firmware]");
    private readonly Option<string?> fuses =
        Text("--fuses", "low=0x62,high=0xD9", "An AVR's fuses [default: those in the ELF]");
    private readonly Option<string?> pins = Text("--pins", "rs=PB4,e=PB3,...", "The wiring [default: by the firmware]");
    private readonly Option<string?> i2c =
        Text("--i2c", "0x27", "The address of an I2C backpack; add ,sda=PIN,scl=PIN for other pins");
    private readonly Option<string?> spi =
        Text("--spi", "PIN", "The latch of a 74HC595 backpack, or latch=PIN,data=PIN,clock=PIN");
    private readonly Option<string?> backpack = Text("--backpack", "NAME", "A backpack from 'list', or its wires");
    private readonly Option<string?> bus = Text("--bus", "i2c2", "The backpack's controller [default: the first]");
    private readonly Option<string[]> part =
        new("--part") { HelpName = "KIND,key=value,...", Description = "Add a part from 'list'. Repeat it." };
    private readonly DisplayFlags display = new();

    public Option<string?> Platform { get; } =
        Text("--platform", "FILE.repl", "Your own platform with its display, in place of board and wiring");

    public Option[] All => [board, clock, fuses, pins, i2c, spi, backpack, bus, .. display.All, part];

    public FirmwareImage LoadFirmware(ParseResult parsed, string path) =>
        parsed.GetValue(Platform) is null ? FirmwareImage.Load(path) : PlatformFirmware.Load(path);

    /// <param name="flags">Those that describe hardware, which a platform file does.</param>
    public void RefuseWithPlatform(ParseResult parsed, params Option[] flags)
    {
        var given = flags.Where(flag => parsed.GetResult(flag) is { Implicit: false })
            .Select(flag => flag.Name).ToList();
        if (parsed.GetValue(Platform) is not null && given.Count > 0)
        {
            throw new InputException(
                "--platform takes the place of the board, its wiring and its parts. Leave out "
                + $"{string.Join(" and ", given)}, and put what is missing into the platform file.");
        }
    }

    public Circuit Read(ParseResult parsed, FirmwareImage? firmware)
    {
        if (parsed.GetValue(Platform) is { } file)
        {
            RefuseWithPlatform(parsed, board, clock, fuses, pins, i2c, spi, backpack, bus, part);
            return PlatformWiring.Open(file, display.Read(parsed)) with { Notes = [.. display.Notes(parsed)] };
        }
        var choice = BoardChoice.For(firmware, parsed.GetValue(board));
        var (chosen, note) = choice;
        var fused = new FuseChoice(chosen, firmware, parsed.GetValue(fuses));
        var crystal = parsed.GetValue(clock) is { } text
            ? chosen.CheckClock(Quantity.Hertz(text, clock.Name))
            : fused.Oscillator;
        // A bare AVR that the user names runs at 1 MHz.
        var isNamedBareAvr = parsed.GetValue(board) is not null && !chosen.HasCrystal;
        var stated = crystal is null && firmware is not null && !isNamedBareAvr
            ? ClockClues.Find(firmware, chosen)?.Hertz
            : null;
        crystal ??= stated;
        var options = display.Read(parsed);
        var leftOut = (parsed.GetValue(board) is null ? Settings.Board : 0)
            | (crystal is null ? Settings.Clock : 0)
            | (GivesWiring(parsed) ? 0 : Settings.Wiring)
            | ((options.Size ?? options.Module) is null ? Settings.Size : 0);
        var wiring = ReadWiring(parsed, chosen, new DisplaySpec(options));
        return new Circuit(chosen, crystal ?? chosen.Clock, wiring, options)
        {
            LeftOut = leftOut,
            WasDetected = stated is not null && stated != chosen.Clock,
            Guessed = leftOut & (Settings.Clock | Settings.Size | (choice.IsGuess ? Settings.Board : 0)),
            Fuses = fused.Given,
            Notes = [.. new[] { note, wiring.Note }.OfType<string>(), .. display.Notes(parsed)],
            Parts = [.. (parsed.GetValue(part) ?? []).Select(PartDescription.Parse)],
        }.Checked();
    }

    private bool GivesWiring(ParseResult parsed) =>
        new[] { pins, i2c, spi, bus }.Any(flag => parsed.GetValue(flag) is not null);

    private Wiring ReadWiring(ParseResult parsed, Board chosen, DisplaySpec spec)
    {
        var (map, controller, layout) = (parsed.GetValue(backpack), parsed.GetValue(bus), spec.Layout);
        return (parsed.GetValue(pins), parsed.GetValue(i2c), parsed.GetValue(spi)) switch
        {
            (null, { } address, null) => I2cWiring.Parse(address, map, controller, chosen, spec),
            (null, null, null) when spec.Chip.HasI2c =>
                I2cWiring.Parse(I2cAddress.Spell(Aip31068.Address), map, controller, chosen, spec),
            (null, null, { } inputs) => SpiWiring.Parse(inputs, map, controller, chosen, layout),
            (var wires, null, null) when (map ?? controller) is null =>
                GpioWiring.Parse(wires ?? chosen.UsualPins, chosen, layout),
            (_, null, null) => throw new InputException("--backpack and --bus need --i2c or --spi, as in --i2c 0x27."),
            _ => throw new InputException("A display is wired in one way. Give only one of --pins, --i2c and --spi."),
        };
    }
}
