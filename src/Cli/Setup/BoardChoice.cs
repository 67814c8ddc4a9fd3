namespace RenodeLcd.Cli;

/// <summary>Which board a firmware runs on.</summary>
internal static class BoardChoice
{
    public static Board For(FirmwareImage? firmware, string? chosen)
    {
        if (chosen is null)
        {
            return firmware is null ? Board.Uno : Guess(firmware);
        }

        var board = Board.All.Named(chosen, "board");
        if (firmware is not null && firmware.Architecture != board.Architecture)
        {
            throw new InputException(
                $"'{firmware.Path}' is {NameOf(firmware.Architecture)} firmware, and the {board.Name} has an "
                + $"{board.Chip}. Give --board one of: {Fitting(firmware).Names()}.");
        }
        if (firmware is not null && WithChipOf(firmware) is { } own && own != board)
        {
            throw new InputException(
                $"'{firmware.Path}' was built for the {own.Chip}, and the {board.Name} has an {board.Chip}. "
                + $"Use --board {own.Name}.");
        }
        return board;
    }

    private static Board Guess(FirmwareImage firmware) => WithChipOf(firmware) ?? firmware switch
    {
        { Architecture: Architecture.Avr, Processor: null } => Board.Uno,
        { Processor: ElfFile.CortexM3 } => Board.BluePill,
        { Processor: ElfFile.CortexM4 } => Board.NucleoF401,
        { Processor: { } other } => throw new InputException(
            $"'{firmware.Path}' was built for the {other}, which no board here has. To try it all the same, give "
            + $"--board one of: {Fitting(firmware).Names()}."),
        _ => throw new InputException(
            $"'{firmware.Path}' does not say which STM32 it needs. Give --board one of: {Fitting(firmware).Names()}."),
    };

    private static Board? WithChipOf(FirmwareImage firmware) => Fitting(firmware)
        .FirstOrDefault(board => board.Chip.Equals(firmware.Processor, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<Board> Fitting(FirmwareImage firmware) =>
        Board.All.Where(board => board.Architecture == firmware.Architecture);

    private static string NameOf(Architecture architecture) => architecture is Architecture.Avr ? "AVR" : "ARM";
}
