using ELFSharp.ELF;
using ELFSharp.ELF.Segments;
using RenodeLcd.Lcd;
using RenodeLcd.Lcd.Bus;

namespace RenodeLcd.Avr.Tests;

/// <summary>A chip with a firmware loaded and a 16x2 display on its pins.</summary>
internal sealed class Board
{
    private Board(Chip chip, long hertz, string elfPath, params (Pins Pin, PortPin Source)[] wiring)
    {
        Chip = new Microcontroller(chip, hertz);
        using var elf = ELFReader.Load<uint>(elfPath);
        foreach (var segment in elf.Segments.Where(segment => segment.Type == SegmentType.Load))
        {
            Chip.Load(segment.PhysicalAddress, segment.GetFileContents());
        }

        var wired = wiring.Aggregate(Pins.None, (all, wire) => all | wire.Pin);
        Display = new Display(new DisplaySpec(new DisplayOptions()), wired);
        new HeaderWiring(Display, Chip.Timeline)
            .Connect(wiring.Select(wire => (wire.Pin, Chip.Ports[wire.Source.Port].Wires[wire.Source.Number])));
    }

    public Microcontroller Chip { get; }

    public Display Display { get; }

    public IReadOnlyList<string> Lines => Display.Glass.ReadScreen().Lines;

    /// <summary>With the LiquidCrystal tutorial's wiring.</summary>
    public static Board Uno(string elfPath) => new(
        ATmega328P.Chip, 16_000_000, elfPath,
        (Pins.RS, new('B', 4)), (Pins.E, new('B', 3)),
        (Pins.DB4, new('D', 5)), (Pins.DB5, new('D', 4)), (Pins.DB6, new('D', 3)), (Pins.DB7, new('D', 2)));

    public static Board KeypadShield(string elfPath) => new(
        ATmega328P.Chip, 16_000_000, elfPath,
        (Pins.RS, new('B', 0)), (Pins.E, new('B', 1)),
        (Pins.DB4, new('D', 4)), (Pins.DB5, new('D', 5)), (Pins.DB6, new('D', 6)), (Pins.DB7, new('D', 7)));

    /// <summary>With stdiodemo's wiring.</summary>
    public static Board Mega16(string elfPath) => new(
        ATmega16.Chip, 1_000_000, elfPath,
        (Pins.RS, new('A', 6)), (Pins.RW, new('A', 4)), (Pins.E, new('A', 5)),
        (Pins.DB4, new('A', 0)), (Pins.DB5, new('A', 1)), (Pins.DB6, new('A', 2)), (Pins.DB7, new('A', 3)));
}
