using System.CommandLine;

namespace RenodeLcd.Cli;

internal static class ListCommand
{
    public static Command Build(Terminal terminal) => CommandLine.Create(
        "list", "List the boards, modules, controllers, backpacks, parts and rules", _ => Execute(terminal), null);

    private static ExitStatus Execute(Terminal terminal)
    {
        string[] sections =
        [
            Table.Of(
                ["--board", "chip", "--clock", "--pins"],
                Board.All.Select(board =>
                    new[] { board.Name, board.Chip, Invariant($"{board.Clock / 1e6}M"), board.UsualPins })),
            Names("--board, as a chip", BareChips.Names, perLine: 8),
            Table.Of(
                ["--board", "and then one of these, as in stm32f030 or stm32f030f4p6"],
                Stm32Chips.Lines.Order(StringComparer.Ordinal).GroupBy(line => line[..2]).Select(family =>
                    new[] { $"stm32{family.Key[0]}", string.Join(' ', family.Select(line => line[1..])) })),
            Table.Of(
                ["--module", "size", "controller"],
                Module.All.Select(module => new[] { module.Name, module.Size, module.Chip.Name })),
            Table.Of(
                ["--controller", "ROM", "bus"],
                ControllerChip.All.Select(chip =>
                    new[] { chip.Name, chip.Rom, chip.HasI2c ? $"I2C at 0x{Aip31068.Address:X2}" : "parallel" })),
            Table.Of(
                ["--backpack", "chip", "with", "wires"],
                BackpackMap.All.Select(map => map.Expander is Expander.ShiftRegister
                    ? [map.Name, "74HC595", "--spi", map.Wiring]
                    : new[] { map.Name, $"{map.Expander}".ToUpperInvariant(), "--i2c", map.Wiring })),
            Table.Of(
                ["--part", "keys", "example"],
                PartKind.All.Select(kind => new[] { kind.Name, string.Join(' ', kind.Keys), kind.Example })),
            Names("--size", GlassLayout.All.Select(layout => layout.Name), perLine: 8),
            Names("--rom", CharacterRom.All.Select(rom => rom.Name), perLine: 8),
            Names("--ignore", Enum.GetValues<Rule>().Select(rule => rule.Name()), perLine: 4),
        ];
        terminal.Print(string.Join("\n\n", sections));
        return ExitStatus.Success;
    }

    private static string Names(string flag, IEnumerable<string> names, int perLine) =>
        $"{flag}\n{string.Join('\n', names.Chunk(perLine).Select(line => string.Join("  ", line)))}";
}
