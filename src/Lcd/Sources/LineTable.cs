namespace RenodeLcd.Lcd.Sources;

/// <summary>One unit's files, and the line of each of its addresses (DWARF 5, 6.2).</summary>
internal sealed class LineTable
{
    private const int EndSequence = 1, SetAddress = 2, DefineFile = 3;
    private const ulong PathContent = 1, FolderContent = 2;

    private readonly string? unitFolder;
    private readonly List<Entry> folders = [], files = [];
    private readonly List<Row> rows = [];

    public LineTable(DwarfUnit unit, ulong offset, string? unitFolder)
    {
        this.unitFolder = unitFolder;
        var (program, offsetSize) = unit.Elf.At(".debug_line", offset).TakeUnit();
        var version = program.Number(2);
        if (version is < 2 or > 5)
        {
            throw new InvalidDataException($"Line tables of version {version} are unknown.");
        }
        // The sizes of an address and of a segment selector.
        program.Skip(version == 5 ? 2u : 0);
        var header = program.Take(program.Number(offsetSize));
        var step = header.Byte();
        // The operations in an instruction, from version 4 on, and whether rows begin as statements.
        header.Skip(version >= 4 ? 2u : 1);
        var (lineBase, lineRange) = ((sbyte)header.Byte(), header.Byte());
        var argumentCounts = header.Skip(header.Byte() - 1UL);
        if (lineRange == 0)
        {
            throw new InvalidDataException("The line table has no range of lines.");
        }
        if (version == 5)
        {
            ReadEntries(header, unit with { OffsetSize = offsetSize }, folders);
            ReadEntries(header, unit with { OffsetSize = offsetSize }, files);
        }
        else
        {
            ReadOldEntries(header);
        }
        Run(program, step, lineBase, lineRange, argumentCounts);
    }

    private enum Opcode
    {
        Extended, Copy, AdvancePc, AdvanceLine, SetFile, ConstantAddPc = 8, FixedAdvancePc,
    }

    public bool Covers(uint address) => rows.Exists(row => row.Range.Contains(address));

    public SourceLine? LineAt(uint address) =>
        rows.Find(row => row.Range.Contains(address)) is var (_, file, line) ? LineIn(file, line) : null;

    /// <summary>Null for line 0, which is code that the compiler cannot place.</summary>
    public SourceLine? LineIn(ulong file, ulong line) =>
        line is > 0 and <= int.MaxValue && EntryAt(files, file) is { Path.Length: > 0 } entry
            ? new(SourcePaths.Join(unitFolder, FolderOf(entry), entry.Path), (int)line)
            : null;

    private static Entry EntryAt(List<Entry> entries, ulong index) =>
        index < (ulong)entries.Count ? entries[(int)index] : default;

    private static void ReadEntries(ByteReader header, DwarfUnit unit, List<Entry> entries)
    {
        var format = Enumerable.Range(0, header.Byte())
            .Select(_ => (Content: header.UnsignedLeb(), Form: (Form)header.UnsignedLeb())).ToList();
        for (var remaining = Math.Min(header.UnsignedLeb(), (ulong)header.Remaining); remaining > 0; remaining--)
        {
            var entry = default(Entry);
            foreach (var (content, form) in format)
            {
                var value = unit.Read(header, form);
                entry = content is PathContent ? entry with { Path = unit.TextOf(value) }
                    : content is FolderContent ? entry with { Folder = value.Number }
                    : entry;
            }
            header.Allowance.Spend(1);
            entries.Add(entry);
        }
    }

    // The first folder is the unit's own.
    private string? FolderOf(Entry file) =>
        file.Folder == 0 && unitFolder is not null ? null : EntryAt(folders, file.Folder).Path;

    // Before version 5, both lists count from 1.
    private void ReadOldEntries(ByteReader header)
    {
        folders.Add(default);
        files.Add(default);
        while (header.Text() is { Length: > 0 } folder)
        {
            folders.Add(new(folder, 0));
        }
        while (header.Text() is { Length: > 0 } name)
        {
            AddOldFile(name, header);
        }
    }

    private void AddOldFile(string name, ByteReader rest)
    {
        files.Add(new(name, rest.UnsignedLeb()));
        _ = (Time: rest.UnsignedLeb(), Size: rest.UnsignedLeb());
    }

    private void Run(ByteReader program, byte step, int lineBase, int lineRange, ArraySegment<byte> argumentCounts)
    {
        var firstSpecial = argumentCounts.Count + 1;
        var (address, file, line) = (0UL, 1UL, 1UL);
        (ulong Address, ulong File, ulong Line)? latest = null;
        var isDiscarded = false;
        while (program.HasMore)
        {
            var code = program.Byte();
            if (code >= firstSpecial)
            {
                Advance(code);
                line += (ulong)(lineBase + (code - firstSpecial) % lineRange);
                AddRow();
                continue;
            }
            switch ((Opcode)code)
            {
                case Opcode.Extended:
                    RunExtended(program.Take(program.UnsignedLeb()));
                    break;
                case Opcode.Copy:
                    AddRow();
                    break;
                case Opcode.AdvancePc:
                    address += step * program.UnsignedLeb();
                    break;
                case Opcode.AdvanceLine:
                    line += (ulong)program.SignedLeb();
                    break;
                case Opcode.SetFile:
                    file = program.UnsignedLeb();
                    break;
                case Opcode.ConstantAddPc:
                    Advance(byte.MaxValue);
                    break;
                case Opcode.FixedAdvancePc:
                    address += program.Number(2);
                    break;
                default:
                    for (var count = argumentCounts[code - 1]; count > 0; count--)
                    {
                        program.UnsignedLeb();
                    }
                    break;
            }
        }

        void Advance(int special) => address += (ulong)(step * ((special - firstSpecial) / lineRange));

        void AddRow()
        {
            if (latest is { } row && row.Address < address && !isDiscarded)
            {
                rows.Add(new(new(row.Address, address), row.File, row.Line));
            }
            latest = (address, file, line);
        }

        void RunExtended(ByteReader operands)
        {
            switch (operands.HasMore ? operands.Byte() : 0)
            {
                case EndSequence:
                    AddRow();
                    (address, file, line, latest) = (0, 1, 1, null);
                    break;
                case SetAddress:
                    address = operands.Number(operands.Remaining);
                    isDiscarded = address == 0;
                    break;
                case DefineFile:
                    AddOldFile(operands.Text(), operands);
                    break;
            }
        }
    }

    private readonly record struct Entry(string? Path, ulong Folder);

    private readonly record struct Row(AddressRange Range, ulong File, ulong Line);
}
