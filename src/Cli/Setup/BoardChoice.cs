namespace RenodeLcd.Cli;

/// <summary>Which board a firmware runs on.</summary>
/// <param name="Note">For the user, where the chip is a guess or not the one that the firmware names.</param>
internal sealed record BoardChoice(Board Board, string? Note = null)
{
    /// <summary>The firmware does not name this chip, and the user did not choose it.</summary>
    public bool IsGuess { get; private init; }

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
        if (firmware is null || ChipClue.Find(firmware) is not { } clue)
        {
            return new(board);
        }
        var mismatch = $"{Describe(firmware, clue)}, and the {board.Name} has an {board.Chip}.";
        if (firmware.Processor is null || board.Avr is not { } chip)
        {
            return new(board, clue.Families.Contains(ChipClue.FamilyOf(board.Chip)) ? null : mismatch);
        }
        return BoardWith(clue) switch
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

    private static BoardChoice Guess(FirmwareImage firmware)
    {
        if (ChipClue.Find(firmware) is not { } clue)
        {
            return Guessed(firmware, firmware switch
            {
                { Architecture: Architecture.Avr } => Board.Uno,
                { Processor: ElfFile.CortexM3 } => Board.BluePill,
                { Processor: ElfFile.CortexM4 } => Board.NucleoF401,
                _ => throw new InputException(
                    $"'{firmware.Path}' does not say which STM32 it needs. Give --board one of: "
                    + $"{Fitting(firmware).Names()}."),
            });
        }
        var own = BoardWith(clue);
        var board = StandIn(firmware, ChipClue.FamilyOf(clue.Chip), own) ?? own ?? throw new InputException(
            $"{Describe(firmware, clue)}, which is not modelled. To try it on the nearest chip, give --board "
            + $"{BareChips.NearestTo(clue.Chip)}.");
        return board.Chip != own?.Chip
            ? Guessed(board, Describe(firmware, clue))
            : clue.IsNamed ? new(board) : Guessed(firmware, board);
    }

    /// <summary>The boards that take the rest of their families too, as users' scripts rely on.</summary>
    private static Board? StandIn(FirmwareImage firmware, string family, Board? own) => family switch
    {
        "atmega328p" when firmware.Processor is null => Board.Uno,
        "stm32f1" => Board.BluePill,
        "stm32f4" when own is null => Board.NucleoF401,
        _ => null,
    };

    private static BoardChoice Guessed(FirmwareImage firmware, Board board) =>
        Guessed(board, $"'{firmware.Path}' does not name its chip");

    private static BoardChoice Guessed(Board board, string reason) =>
        new(board, $"{reason}, so the {board.Name} ({board.Chip}) is a guess.") { IsGuess = true };

    private static string Describe(FirmwareImage firmware, ChipClue clue) =>
        $"'{firmware.Path}' {(clue.IsNamed ? "was" : "seems to be")} built for the {PlainText.Of(clue.Title)}";

    /// <summary>A board with that chip, or else the chip alone. Nucleos share their wiring, so come first.</summary>
    private static Board? BoardWith(ChipClue clue) => Board.All
        .OrderByDescending(board => board.Name.StartsWith("nucleo", StringComparison.Ordinal))
        .FirstOrDefault(board => board.Chip.Equals(clue.Title, StringComparison.OrdinalIgnoreCase))
        ?? BareChips.Find(clue.Chip);

    private static IEnumerable<Board> Fitting(FirmwareImage firmware) =>
        Board.All.Where(board => board.Architecture == firmware.Architecture);

    private static string NameOf(Architecture architecture) => architecture is Architecture.Avr ? "AVR" : "ARM";
}
