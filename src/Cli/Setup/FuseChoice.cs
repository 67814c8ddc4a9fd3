using RenodeLcd.Avr;

namespace RenodeLcd.Cli;

/// <summary>An AVR's fuses, from --fuses and from the firmware.</summary>
internal sealed class FuseChoice
{
    public FuseChoice(Board board, FirmwareImage? firmware, string? flag)
    {
        if (board.Avr is not { } chip)
        {
            if (flag is not null)
            {
                throw new InputException($"Only an AVR has fuses, and this is an {board.Chip}. Leave out --fuses.");
            }
            return;
        }
        var fuses = new Fuses(chip);
        if (flag is not null)
        {
            fuses.Fix(flag);
            Given = fuses.ToString();
        }
        if (firmware?.Segments.FirstOrDefault(segment => segment.Address == AddressSpace.Fuses) is { } own)
        {
            fuses.Load(0, [.. own.Bytes.Take(chip.FuseBytes)]);
        }
        // A bare chip with CKDIV8 on an unknown crystal is taken to run at its usual speed.
        Oscillator = fuses.InternalHertz ?? (fuses.DividesClockByEight && !board.HasCrystal ? 8 * board.Clock : null);
    }

    /// <summary>The flag's, checked and spelled out.</summary>
    public string? Given { get; }

    /// <summary>In hertz, where the fuses tell it.</summary>
    public long? Oscillator { get; }
}
