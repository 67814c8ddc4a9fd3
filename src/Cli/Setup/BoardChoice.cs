namespace RenodeLcd.Cli;

/// <summary>Which board a firmware runs on.</summary>
/// <param name="Note">For the user, where the chip is a guess or not the one that the firmware names.</param>
internal sealed record BoardChoice(Board Board, string? Note = null)
{
    public static BoardChoice For(FirmwareImage? firmware, string? chosen)
    {
        if (chosen is null)
        {
            return firmware is null ? new(Board.Uno) : Guess(firmware);
        }

        var board = Named(chosen);
        if (firmware is not null && firmware.Architecture != board.Architecture)
        {
            throw new InputException(
                $"'{firmware.Path}' is {NameOf(firmware.Architecture)} firmware, and the {board.Name} has an "
                + $"{board.Chip}. Give --board one of: {Fitting(firmware).Names()}, or a chip from 'list'.");
        }
        if (firmware is not { Processor: { } named } || board.Avr is not { } chip)
        {
            return new(board);
        }
        var mismatch = $"'{firmware.Path}' was built for the {OwnBoard(firmware)?.Chip ?? named}, and the {board.Name} "
            + $"has an {board.Chip}.";
        return OwnBoard(firmware) switch
        {
            { Avr: { } own } when own.IsVariantOf(chip) => new(board),
            { Avr: { } own } fitting when own.Family != chip.Family =>
                throw new InputException($"{mismatch} Use --board {fitting.Name}."),
            _ => new(board, mismatch),
        };
    }

    private static Board Named(string name)
    {
        if (Board.All.Any(board => board.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            || !BareChips.IsPartNumber(name))
        {
            return Board.All.Named(name, "board");
        }
        return BareChips.Find(name) ?? throw new InputException(
            $"The {PlainText.Of(name)} is not modelled. The nearest chip is --board {BareChips.NearestTo(name)}.");
    }

    private static BoardChoice Guess(FirmwareImage firmware) => OwnBoard(firmware) is { } own ? new(own) : firmware switch
    {
        { Architecture: Architecture.Avr, Processor: null } => Guessed(firmware, Board.Uno),
        { Processor: ElfFile.CortexM3 } => Guessed(firmware, Board.BluePill),
        { Processor: ElfFile.CortexM4 } => Guessed(firmware, Board.NucleoF401),
        { Processor: { } other } => throw new InputException(
            $"'{firmware.Path}' was built for the {other}, which is not modelled. To try it on the nearest chip, give "
            + $"--board {BareChips.NearestTo(other)}."),
        _ => throw new InputException(
            $"'{firmware.Path}' does not say which STM32 it needs. Give --board one of: {Fitting(firmware).Names()}."),
    };

    private static BoardChoice Guessed(FirmwareImage firmware, Board board) => new(
        board,
        $"'{firmware.Path}' does not name its chip, so the {board.Name} ({board.Chip}) is a guess. Give --board if it "
        + "is wrong.");

    /// <summary>The first board with the chip that the firmware names, or else that chip alone.</summary>
    private static Board? OwnBoard(FirmwareImage firmware) => firmware.Processor is not { } chip
        ? null
        : Fitting(firmware).FirstOrDefault(board => board.Chip.Equals(chip, StringComparison.OrdinalIgnoreCase))
            ?? BareChips.Find(chip);

    private static IEnumerable<Board> Fitting(FirmwareImage firmware) =>
        Board.All.Where(board => board.Architecture == firmware.Architecture);

    private static string NameOf(Architecture architecture) => architecture is Architecture.Avr ? "AVR" : "ARM";
}
