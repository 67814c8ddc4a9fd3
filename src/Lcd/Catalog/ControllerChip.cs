using static RenodeLcd.Duration;

namespace RenodeLcd.Lcd.Catalog;

/// <summary>Restrictions that only some datasheets state.</summary>
[Flags]
internal enum Errata
{
    None = 0,
    BusyFlagRecovery = 1,
    ShiftAfterCgramRead = 2,
    ClearAndHome = 4,
}

/// <summary>What a datasheet demands in one range of supply voltage.</summary>
/// <param name="InputHigh">Null where no datasheet was at hand.</param>
internal sealed record SupplyLimits(BusTiming Bus, long PowerOnWait, InputHigh? InputHigh = null);

/// <summary>The least that an input reads as high: so many volts, or a share of the supply.</summary>
internal sealed record InputHigh(double Volts = 0, double Share = 0)
{
    public static InputHigh Ttl { get; } = new(Volts: 2.2);

    public static InputHigh Cmos { get; } = new(Share: 0.7);

    public double At(double supply) => Volts + Share * supply;
}

/// <summary>
/// A controller chip. Where no table for a low supply is known, the 5 V one stands in as a lower bound.
/// </summary>
internal sealed record ControllerChip(
    string Name, string Rom, ExecutionTimes Times, SupplyLimits At5V, SupplyLimits? At3V = null,
    Errata Errata = Errata.None) : INamed
{
    // Execution times are of Clear and Home, of other instructions, and of data. Bus timings are in nanoseconds: cycle,
    // E high, address setup and hold, data setup and hold, read delay.
    public static ControllerChip Hd44780U { get; } = new("HD44780U", "A00",
        new(1520 * Microsecond, 37 * Microsecond, 37 * Microsecond, AddressLag: 4 * Microsecond),
        At5V: new(new(500, 230, 40, 10, 80, 10, 160), 15 * Millisecond),
        At3V: new(new(1000, 450, 60, 20, 195, 10, 360), 40 * Millisecond));

    // Tables 7 and 10 to 13.
    public static ControllerChip Ks0066U { get; } = new("KS0066U", "F00",
        new(1530 * Microsecond, 39 * Microsecond, 43 * Microsecond),
        At5V: new(new(500, 230, 40, 10, 80, 10, 120, EnableLow: 230), 30 * Millisecond, InputHigh.Ttl),
        At3V: new(new(1000, 450, 60, 20, 195, 10, 360, EnableLow: 450), 30 * Millisecond, InputHigh.Cmos),
        Errata.BusyFlagRecovery | Errata.ShiftAfterCgramRead);

    public static ControllerChip Ks0070B { get; } = new("KS0070B", "F00",
        new(1530 * Microsecond, 39 * Microsecond, 43 * Microsecond),
        At5V: new(new(500, 220, 40, 10, 60, 10, 120, EnableLow: 220), 30 * Millisecond, InputHigh.Cmos));

    public static ControllerChip St7066U { get; } = new("ST7066U", "F00",
        new(1520 * Microsecond, 37 * Microsecond, 37 * Microsecond),
        At5V: new(new(1200, 140, 0, 10, 40, 10, 100), 40 * Millisecond));

    public static ControllerChip Splc780D { get; } = new("SPLC780D", "F00",
        new(1520 * Microsecond, 38 * Microsecond, 38 * Microsecond),
        At5V: new(new(400, 150, 30, 10, 40, 10, 100), 15 * Millisecond),
        At3V: new(new(400, 150, 30, 10, 40, 10, 100), 40 * Millisecond));

    // The times are those that RIOT's driver quotes. Its parallel bus is inside it, and has no limits to break.
    public static ControllerChip Aip31068 { get; } = new("AiP31068", "A00",
        new(1520 * Microsecond, 37 * Microsecond, 43 * Microsecond),
        At5V: new(new(0, 0, 0, 0, 0, 0, 0), 15 * Millisecond));

    /// <summary>Those that can take each other's place.</summary>
    public static IReadOnlyList<ControllerChip> Parallel { get; } = [Hd44780U, Ks0066U, Ks0070B, St7066U, Splc780D];

    public static IReadOnlyList<ControllerChip> All { get; } = [.. Parallel, Aip31068];

    public bool HasI2c => ReferenceEquals(this, Aip31068);
}
