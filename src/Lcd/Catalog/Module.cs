using static RenodeLcd.Duration;

namespace RenodeLcd.Lcd.Catalog;

/// <summary>A display module as it is sold. Its own figures, where it has any, override those of its chip.</summary>
internal sealed record Module(string Name, string Size, ControllerChip Chip, Theme Theme) : INamed
{
    // The KS0066 operating instructions, which cover both the 24x2 and the L4044: 1.64 ms and 40 µs at 250 kHz.
    private static readonly ExecutionTimes Ks0066Times = new(1_518_518, 37_037, 37_037);

    public static Module Generic { get; } = new("generic", "16x2", ControllerChip.Hd44780U, Theme.YellowGreen);

    public static IReadOnlyList<Module> All { get; } =
    [
        Generic,
        new("NHD-0420E2Z", "20x4", ControllerChip.Ks0066U, Theme.Blue)
        {
            BusAt5V = new(500, 300, 100, 10, 60, 10, 90),
            LowestSupply = 4.7,
            ResponseTime = 150 * Millisecond,
        },
        new("KS0070B-1602", "16x2", ControllerChip.Ks0070B, Theme.YellowGreen)
        {
            LowestSupply = 2.75,
            HasAnodeOn16 = true,
        },
        new("KS0066-2402", "24x2", ControllerChip.Ks0066U, Theme.YellowGreen)
        {
            LowestSupply = 4.5,
            // Its sheet has no table for reads, so the read delay is the chip's.
            BusAt5V = new(400, 150, 30, 10, 40, 10, ControllerChip.Ks0066U.At5V.Bus.ReadDelay),
            Times = Ks0066Times,
            Errata = Errata.ClearAndHome,
            ResponseTime = 200 * Millisecond,
            Geometry = new(new(0.6, 0.65), new(0.65, 0.70), new(3.7, 5.95), PixelsPerMm: 20),
        },
        new("L4044", "40x4", ControllerChip.Ks0066U, Theme.YellowGreen)
        {
            Times = Ks0066Times,
            Errata = Errata.ClearAndHome,
            ResponseTime = 200 * Millisecond,
        },
    ];

    public BusTiming? BusAt5V { get; init; }

    /// <summary>In volts, where its datasheet gives one.</summary>
    public double? LowestSupply { get; init; }

    /// <summary>Whether the backlight's pins are the other way round from the usual.</summary>
    public bool HasAnodeOn16 { get; init; }

    public ExecutionTimes? Times { get; init; }

    public Errata Errata { get; init; }

    /// <summary>How long a dot takes from 10% to 90%, rising or falling.</summary>
    public long ResponseTime { get; init; } = 150 * Millisecond;

    public DotGeometry Geometry { get; init; } = DotGeometry.Typical;
}
