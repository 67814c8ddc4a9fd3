namespace RenodeLcd.Lcd;

/// <summary>The options checked and looked up: every figure that one display runs by.</summary>
internal sealed class DisplaySpec
{
    // KS0066U, Table 10: the range of an external clock, which includes that of the internal one.
    public const int SlowestOscillator = 125_000;
    public const int FastestOscillator = 410_000;

    /// <summary>The slow end of the internal oscillator's tolerance.</summary>
    public const int SlowModuleOscillator = 190_000;

    /// <summary>In volts. Every datasheet agrees on it.</summary>
    public const double HighestSupply = 5.5;

    private const double LowestSupply = 2.7, UsualSupply = 5;

    // Below this, a datasheet's tables for 3 V apply.
    private const double LowestOf5VRange = 4.5;

    public DisplaySpec(DisplayOptions options)
    {
        Options = options;
        Module = options.Module is null ? Module.Generic : Module.All.Named(options.Module, "module");
        Layout = GlassLayout.All.Named(options.Size ?? Module.Size, "size");
        Chip = options.Controller is null ? Module.Chip : ControllerChip.All.Named(options.Controller, "controller");
        Rom = CharacterRom.All.Named(options.Rom ?? Chip.Rom, "ROM");
        Theme = options.Theme is null ? Module.Theme : Theme.All.Named(options.Theme, "theme");
        Oscillator = CheckOscillator(options.Oscillator ?? ExecutionTimes.NominalOscillator);
        Supply = CheckSupply(options.Supply ?? UsualSupply);

        // A module's figures describe the chip that it was made with, and its bus table holds at 5 V only.
        var figures = Chip == Module.Chip ? Module : Module.Generic;
        var lowSupplyLimits = Supply < LowestOf5VRange ? Chip.At3V : null;
        var busAt5V = figures.BusAt5V ?? Chip.At5V.Bus;
        Bus = lowSupplyLimits?.Bus.NoFasterThan(busAt5V) ?? busAt5V;
        PowerOnWait = (lowSupplyLimits ?? Chip.At5V).PowerOnWait;
        InputHigh = (lowSupplyLimits ?? Chip.At5V).InputHigh?.At(Supply);
        Times = (figures.Times ?? Chip.Times).At(Oscillator);
        Errata = Chip.Errata | figures.Errata;
        Part = figures == Module.Generic ? Chip.Name : Module.Name;
    }

    public DisplayOptions Options { get; }

    public Module Module { get; }

    public GlassLayout Layout { get; }

    public ControllerChip Chip { get; }

    public CharacterRom Rom { get; }

    public Theme Theme { get; }

    /// <summary>In hertz.</summary>
    public int Oscillator { get; }

    /// <summary>In volts.</summary>
    public double Supply { get; }

    /// <summary>The least that an input reads as high, in volts, where that is known.</summary>
    public double? InputHigh { get; }

    public BusTiming Bus { get; }

    public ExecutionTimes Times { get; }

    public long PowerOnWait { get; }

    public Errata Errata { get; }

    /// <summary>Whose datasheet the limits come from.</summary>
    public string Part { get; }

    /// <summary>How long so many cycles of the oscillator take.</summary>
    public long Clocks(double count) => (long)(count * Duration.Second / Oscillator);

    /// <summary>Refuses a controller that cannot be reached in the way that it is wired.</summary>
    public void CheckInterface(bool isBuiltInI2c)
    {
        if (Chip.HasI2c != isBuiltInI2c)
        {
            throw new InputException(Chip.HasI2c
                ? $"The {Chip.Name} has I2C built in, and takes no pins or backpack. Put it straight on the bus, with "
                    + "--i2c 0x3E alone or as I2C.Aip31068Lcd."
                : $"The {Chip.Name} has no I2C of its own. Leave the controller out, or put it behind a backpack.");
        }
    }

    private static int CheckOscillator(double hertz) => hertz is >= SlowestOscillator and <= FastestOscillator
        ? (int)Math.Round(hertz)
        : throw new InputException(
            Invariant($"An oscillator of {hertz} Hz is out of range. ")
            + Invariant($"Choose {SlowestOscillator} to {FastestOscillator} Hz; ")
            + "real modules run at 190 to 350 kHz, typically 270 kHz.");

    private static double CheckSupply(double volts) => volts is >= LowestSupply and <= HighestSupply
        ? volts
        : throw new InputException(
            Invariant($"A supply of {volts} V is out of range. Choose 2.7 to 5.5 V, such as 3.3 or 5."));
}
