using System.Globalization;
using System.Text.RegularExpressions;
using RenodeLcd.Avr;
using Operation = RenodeLcd.Avr.Operation;

namespace RenodeLcd.Cli;

/// <summary>What a file says of its clock: an STM32's crystal, or the rate that an AVR's code assumes.</summary>
internal static partial class ClockClues
{
    // What avr-libc's delay.h takes in a source file that has no F_CPU.
    private const long LibraryDefault = 1_000_000;
    private const int LongestHandler = 60;

    // Arduino's millis() carries the rest of a millisecond in units of 8 µs.
    private const int MicrosecondsInFraction = 8, FractionsInMillisecond = 1000 / MicrosecondsInFraction;
    private const int CyclesInOverflow = 64 * 256;

    private static readonly int[] ArduinoMegahertz = [16, 8, 20, 12, 10, 4, 2, 1];

    /// <summary>Null if the file says nothing, contradicts itself, or gives an impossible rate.</summary>
    public static (long Hertz, string Source)? Find(FirmwareImage firmware, Board board)
    {
        var macro = board.Avr is null ? "HSE_VALUE" : "F_CPU";
        var (slowest, fastest) = board.ClockRange;
        (long, string)? From(long? hertz, string source) =>
            hertz >= slowest && hertz <= fastest ? (hertz.Value, source) : null;

        return From(firmware.StatedClock, "the .mmcu section")
            ?? From(ValueOf(macro, firmware), $"{macro} in the debug data")
            ?? From(board.Avr is { } chip ? OfArduinoCore(new AvrCode(firmware), chip) : null, "Arduino's core");
    }

    private static long? ValueOf(string macro, FirmwareImage firmware)
    {
        var values = Definition().Matches(ImageContents.BuildText(firmware))
            .Where(match => match.Groups["name"].Value == macro)
            .Select(match => long.Parse(match.Groups["value"].Value, CultureInfo.InvariantCulture)).Distinct().ToList();
        if (values.Count > 1)
        {
            values.Remove(LibraryDefault);
        }
        return values is [var only] ? only : null;
    }

    /// <summary>Timer 0's handler adds an overflow's fraction, and compares the sum with a whole.</summary>
    private static long? OfArduinoCore(AvrCode code, Avr.Chip chip)
    {
        var vector = chip.Vectors.ToList().IndexOf("TIMER0_OVF") * chip.WordsPerVector;
        var handler = code.Straight(vector).Take(LongestHandler).ToList();
        var comparison = handler.FindIndex(each => each is { Operation: Operation.Cpi, R: FractionsInMillisecond });
        if (comparison < 0)
        {
            return null;
        }
        var sum = handler[..comparison].FindLast(each =>
            each.Operation is Operation.Ldi or Operation.Subi && each.D == handler[comparison].D);
        var fraction = sum.Operation is Operation.Subi ? (byte)-sum.R : sum.R;
        return ArduinoMegahertz
            .Where(megahertz => CyclesInOverflow / megahertz % 1000 / MicrosecondsInFraction == fraction)
            .Select(megahertz => (long?)megahertz * 1_000_000).FirstOrDefault();
    }

    // A plain number, perhaps with a cast, that ends the macro or the flag.
    [GeneratedRegex(
        @"(?<!_)(?<name>HSE_VALUE|F_CPU)[ =]\(?(?:\([a-z0-9_ ]{1,20}\) ?)?"
        + @"(?<value>[0-9]{1,9})[uUlL]{0,3}\)?(?: ?\x00| -[a-zA-Z-])")]
    private static partial Regex Definition();
}
