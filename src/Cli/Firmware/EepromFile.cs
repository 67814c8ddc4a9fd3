using RenodeLcd.Avr;

namespace RenodeLcd.Cli;

/// <summary>The contents of an AVR's EEPROM, as the .eep that its build makes: Intel HEX, or else raw bytes.</summary>
internal static class EepromFile
{
    public static IReadOnlyList<Segment> Load(string path, Board board)
    {
        var size = board.Avr?.Eeprom.Bytes
            ?? throw new InputException($"The {board.Chip} has no EEPROM to load. Leave out --eeprom.");
        var segments = InputFile.Read(path, "EEPROM file", FirmwareImage.LargestFile, stream =>
        {
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            using var text = InputText.Open(stream);
            var isHex = Path.GetExtension(path).ToLowerInvariant() is ".eep" or ".hex" || text.Peek() == ':';
            return isHex ? HexFile.Read(bytes, path) : [new Segment(0, bytes)];
        });
        // A file that was not moved to 0 has the address of the ELF's section.
        var moved = segments.Select(each => each with { Address = each.Address | AddressSpace.Eeprom }).ToList();
        return moved.TrueForAll(each => each.Address - AddressSpace.Eeprom + each.Bytes.Length <= size)
            ? moved
            : throw new InputException(
                $"'{path}' does not fit in the {board.Chip}'s {size} bytes of EEPROM. Give the .eep of your build.");
    }

    /// <summary>A hint for a HEX file, which cannot hold what the .eep beside it does.</summary>
    public static string? Offer(Experiment experiment)
    {
        var (firmware, circuit) = experiment;
        var beside = Path.ChangeExtension(firmware.Path, ".eep");
        try
        {
            return !firmware.IsElf && experiment.Eeprom is null && File.Exists(beside)
                && Load(beside, circuit.Board).Count > 0
                ? $"'{beside}' lies beside the firmware. If it needs those EEPROM contents, "
                    + "add --eeprom with that file."
                : null;
        }
        catch (InputException)
        {
            // The user did not ask for the file, so its faults are no reason to stop.
            return null;
        }
    }
}
