using RenodeLcd.Avr;

namespace RenodeLcd.Cli;

/// <summary>The contents of an AVR's EEPROM, as its build makes them: Intel HEX, S-records or raw bytes.</summary>
internal static class EepromFile
{
    public static IReadOnlyList<Segment> Load(string path, Board board)
    {
        var size = board.Avr?.Eeprom.Bytes
            ?? throw new InputException($"The {board.Chip} has no EEPROM to load. Leave out --eeprom.");
        var bytes = InputFile.Read(path, "EEPROM file", FirmwareImage.LargestFile, InputFile.ReadAllBytes);
        // A file that was not moved to 0 has the address of the ELF's section.
        var moved = Parse(bytes, path).Select(each => each.Address < AddressSpace.Eeprom
            ? each with { Address = each.Address + AddressSpace.Eeprom }
            : each).ToList();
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

    // Any bytes can be raw contents, so one record anywhere decides. Then a damaged file is refused, and not loaded.
    private static IReadOnlyList<Segment> Parse(byte[] bytes, string path)
    {
        if (bytes.AsSpan().StartsWith(ElfFile.Magic))
        {
            throw new InputException(
                $"'{path}' is an ELF, which brings its own EEPROM contents when it is run. Give --eeprom an .eep.");
        }
        if (RecordFile.Records(bytes).Any(SRecordFile.IsWholeRecord))
        {
            return SRecordFile.Read(bytes, path);
        }
        var isNamedAsHex = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".hex" => true,
            // A makefile gives this name to a raw image too.
            ".eep" => !bytes.AsSpan().ContainsAnyExceptInRange((byte)'\t', (byte)'~'),
            _ => false,
        };
        return isNamedAsHex || RecordFile.Records(bytes).Any(HexFile.Begins)
            ? HexFile.Read(bytes, path)
            : [new Segment(0, bytes)];
    }
}
