namespace RenodeLcd.Lcd.Sources;

/// <summary>
/// The lines of the stabs format, which older avr-gcc writes for a plain -g. It does not mark what was inlined, but
/// such code has lines outside the function that holds it.
/// </summary>
internal sealed class Stabs
{
    private const int EntrySize = 12;

    // Only GNU's extensions say where a function ends.
    private const ulong LongestLastLine = 32;

    private readonly List<Function> functions = [];

    public Stabs(ElfSections elf)
    {
        var entries = elf[".stab"];
        var (strings, nextStrings) = (0UL, 0UL);
        var (folder, file) = ("", "");
        Function? open = null;
        while (entries.Remaining >= EntrySize)
        {
            var (name, kind, _) = (entries.Number(4), (Kind)entries.Byte(), entries.Byte());
            var (line, value) = ((int)entries.Number(2), entries.Number(4));
            string Name() => name == 0 ? "" : elf.At(".stabstr", strings + name).Text();
            switch (kind)
            {
                case Kind.Header:
                    (strings, nextStrings) = (nextStrings, nextStrings + value);
                    break;
                case Kind.Source:
                    file = Name();
                    (folder, open) = (file is "" or [.., '/' or '\\'] ? file : folder, null);
                    break;
                case Kind.IncludedSource:
                    file = Name();
                    break;
                case Kind.Function when Name() is { Length: > 0 } text:
                    functions.Add(open = new Function(text.Split(':')[0], value, line, folder));
                    break;
                case Kind.Function when open is not null:
                    (open.Size, open) = (value, null);
                    break;
                case Kind.Line:
                    open?.Rows.Add(new Row(value, file, line));
                    break;
            }
        }
    }

    private enum Kind
    {
        Header = 0x00, Function = 0x24, Line = 0x44, Source = 0x64, IncludedSource = 0x84,
    }

    /// <param name="functionAt">Names the function around a line, if its source is at hand.</param>
    public List<SourceFrame> FramesAt(uint address, Func<SourceLine, string?> functionAt)
    {
        var function = functions.Where(each => each.Range.Contains(address)).MaxBy(each => each.Start);
        if (function?.Rows.TakeWhile(row => function.Start + row.Offset <= address).ToList() is not [.., var at] rows)
        {
            return [];
        }
        SourceLine LineOf(Row row) => new(SourcePaths.Join(function.Folder, row.File), row.Line);
        // C defines a function before those into which it is inlined, as a rule.
        var firstLine = function.Line == 0 ? rows[0].Line : Math.Min(function.Line, rows[0].Line);
        bool IsOwn(Row row) => row.File == rows[0].File && row.Line >= firstLine;
        return !IsOwn(at) && functionAt(LineOf(at)) is { } inlined
            ? [new(inlined, LineOf(at)), new(function.Name, LineOf(rows.Last(IsOwn)) with { IsApproximate = true })]
            : [new(function.Name, LineOf(at))];
    }

    private sealed record Function(string Name, ulong Start, int Line, string Folder)
    {
        public ulong? Size { get; set; }

        public AddressRange Range => new(Start, Start + (Size ?? Rows.LastOrDefault().Offset + LongestLastLine));

        public List<Row> Rows { get; } = [];
    }

    private readonly record struct Row(ulong Offset, string File, int Line);
}
