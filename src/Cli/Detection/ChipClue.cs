namespace RenodeLcd.Cli;

/// <summary>What a firmware file gives away of its chip.</summary>
/// <param name="Chip">In lower case: a part number, or only a series such as "stm32h7". We may lack it.</param>
/// <param name="IsNamed">The file says so. Otherwise this is the chip that its code fits best.</param>
/// <param name="Families">Every family that fits about as well, as <see cref="FamilyOf"/> calls them.</param>
internal sealed record ChipClue(string Chip, bool IsNamed, IReadOnlyList<string> Families)
{
    private const int SeriesLength = 7;

    /// <summary>As its maker spells it.</summary>
    public string Title => Chip.StartsWith("stm32", StringComparison.Ordinal)
        ? Chip[..Math.Min(Chip.Length, SeriesLength + 2)].ToUpperInvariant()
        : Chip.ToUpperInvariant().Replace("MEGA", "mega", StringComparison.Ordinal)
            .Replace("TINY", "tiny", StringComparison.Ordinal);

    /// <summary>Null if the file gives nothing away.</summary>
    public static ChipClue? Find(FirmwareImage firmware) =>
        firmware.Architecture is Architecture.Avr ? AvrClues.Find(firmware) : Stm32Clues.Find(firmware);

    public static ChipClue Named(string chip) => new(chip, IsNamed: true, [FamilyOf(chip)]);

    /// <summary>Chips with the same registers: "stm32f4", or "atmega328p" for the ATmega48 to 328.</summary>
    public static string FamilyOf(string chip) => chip.StartsWith("stm32", StringComparison.OrdinalIgnoreCase)
        ? chip[..Math.Min(chip.Length, SeriesLength)].ToLowerInvariant()
        : Avr.Chip.Find(chip)?.Family ?? chip;
}
