using System.Text.RegularExpressions;

namespace RenodeLcd.Cli;

/// <summary>Finds an STM32's name in symbols and debug data, or else weighs what its code shows.</summary>
internal static partial class Stm32Clues
{
    private const string Prefix = "stm32";
    private const string LineName = "(?<line>[a-z][0-9][0-9a-w][0-9]|w[bl][0-9ae][0-9])(?<rest>[a-z][a-z0-9]{1,3})?";
    private const string Density = "(?<line>f10x)_(?<rest>[lmh]d_vl|[lmh]d|xl|cl)";
    private const uint Ram = 0x2000_0000;
    private const uint SharedRcc = 0x4002_1000;
    private const uint BlockBytes = 0x400;
    private const int Ports = 5;

    // It takes a vector table, or two lesser signs.
    private const int Convincing = 5;
    private const int Doubt = 2;

    public static ChipClue? Find(FirmwareImage firmware)
    {
        var text = ImageContents.BuildText(firmware);
        Regex[] bestFirst = [DeviceMacro(), StartUpFile(), DeviceHeader()];
        if (bestFirst.Select(regex => regex.Match(text)).FirstOrDefault(match => match.Success) is { } named)
        {
            return ChipClue.Named(Prefix + PartNumber(named));
        }
        var series = SeriesFile().Match(text).Groups["series"].Value.ToLowerInvariant();
        return series is "" || Stm32Series.All.Any(each => each.Name == series && each.Lines.Length > 1)
            ? FromCode(new ThumbSurvey(firmware), firmware.Processor, series)
            : ChipClue.Named(Prefix + series);
    }

    private static string PartNumber(Match match) =>
        (match.Groups["line"].Value.ToLowerInvariant(), match.Groups["rest"].Value.ToLowerInvariant()) switch
        {
            // The Standard Peripheral Library knows the F1s by their density.
            ("f10x", "cl") => "f107",
            ("f10x", [.., 'v', 'l']) => "f100",
            ("f10x", _) => "f103",
            var (line, rest) => line + (SizeLetters().IsMatch(rest) ? rest : ""),
        };

    private static ChipClue? FromCode(ThumbSurvey code, string? core, string namedSeries)
    {
        var ranked = Stm32Series.All.Where(series => namedSeries is "" || series.Name == namedSeries)
            .SelectMany(series => series.Lines.Select(line =>
                (Series: series, Line: line.Name, Score: Score(series, code, core) + Score(line, series, code))))
            .OrderByDescending(each => each.Score).ToList();
        var best = ranked[0];
        var isTied = ranked.Exists(each =>
            each.Score == best.Score && each.Series.PortClocks != best.Series.PortClocks);
        return namedSeries is "" && (best.Score < Convincing || (isTied && core is null))
            ? null
            : new(Prefix + best.Line, IsNamed: false,
                [.. ranked.Where(each => each.Score >= best.Score - Doubt).Select(each => Prefix + each.Series.Name)]);
    }

    private static int Score(Stm32Series series, ThumbSurvey code, string? core)
    {
        bool Touches(uint start, uint bytes) => code.Addresses.Any(address => address - start < bytes);
        var rcc = series.PortClocks & ~(BlockBytes - 1);
        var byCore = (core, series.Name) switch
        {
            (ElfFile.CortexM3, "f1" or "l1") => 3,
            (ElfFile.CortexM4, "f4") => 1,
            _ when core is not null || code.NeedsThumb2 => series.HasThumb2 ? 0 : -4,
            _ => series.HasThumb2 ? -1 : 0,
        };

        // Each series has something else where others have their ports, so nothing counts without its RCC.
        if (!Touches(rcc, BlockBytes))
        {
            return byCore;
        }

        // Most series have their RCC where the F4 has port E, so that address says less than the others.
        return (code.Addresses.Contains(series.PortClocks) ? 3 : 0)
            + (rcc == SharedRcc ? 2 : 6)
            + (Touches(series.FirstPort, Ports * BlockBytes) ? 3 : 0)
            + (code.Addresses.Contains(series.Adc) ? 2 : 0)
            + byCore;
    }

    private static int Score(Stm32Series.Line line, Stm32Series series, ThumbSurvey code)
    {
        // Start-up files that are not ST's differ in a few entries, or fill the reserved ones.
        var differences = (int)UInt128.PopCount(line.Interrupts ^ code.Interrupts);
        var isAsLong = UInt128.Log2(line.Interrupts) == UInt128.Log2(code.Interrupts);
        var isWhole = 2 * UInt128.PopCount(code.Interrupts) > UInt128.Log2(code.Interrupts);
        var vectors = !isWhole ? 0 : (differences, isAsLong) switch
        {
            (0, _) => 5,
            ( <= 4, true) => 3,
            (_, true) => 2,
            _ => 0,
        };

        // Many programs use less RAM than there is, so a stack at its end only decides between like tables.
        var stackKiB = (code.StackPointer - Ram) / 1024;
        var isBeyond = code.StackPointer >> 24 == Ram >> 24 && stackKiB > Math.Max(series.MostRamKiB, line.RamKiB);
        return vectors + (isBeyond ? -3 : vectors > 0 && stackKiB == line.RamKiB ? 1 : 0);
    }

    // As the debug data has it, with its value, or as Keil records its command line.
    [GeneratedRegex($@"(?:\x00|-D)STM32(?i:{Density}|{LineName})(?:=1| 1?\x00| -)")]
    private static partial Regex DeviceMacro();

    [GeneratedRegex($@"startup_(?:stm32|M200_)(?i:{Density}|{LineName})\.[a-zA-Z]")]
    private static partial Regex StartUpFile();

    [GeneratedRegex($@"[\x00/\\]stm32{LineName}\.h\x00")]
    private static partial Regex DeviceHeader();

    // ST's libraries, and libopencm3's folders.
    [GeneratedRegex(
        @"stm32(?<series>[a-z][0-9]|w[bl])[0-9x]x(?:_[a-z0-9_]{1,30})?\.[cho]\x00"
        + @"|/stm32/(?<series>[fghl][0-9])[/\x00]")]
    private static partial Regex SeriesFile();

    [GeneratedRegex("^[a-z][3468b-iz]")]
    private static partial Regex SizeLetters();
}
