namespace RenodeLcd.Lcd.Sources;

/// <summary>The functions of DWARF 2 to 5, with those that were inlined. A unit that is damaged is left out.</summary>
internal sealed class Dwarf
{
    private const int MostOrigins = 8;
    private const int DeepestInlining = 64;
    private const int MostDamagedUnits = 100;

    // What an entry that is kept costs beyond its bytes, which may be as few as one.
    private const int StepsPerKeptEntry = 16;

    private readonly List<Unit> units = [];
    private readonly Dictionary<ulong, Declaration> declarations = [];

    public Dwarf(ElfSections elf)
    {
        var info = elf[".debug_info"];
        var tables = new Dictionary<ulong, Dictionary<ulong, DwarfEntries.Abbreviation>>();
        var failures = 0;
        while (info.HasMore)
        {
            var offset = (ulong)info.Position;
            var (body, offsetSize) = info.TakeUnit();
            try
            {
                ReadUnit(new DwarfEntries(elf, offset, body, offsetSize, tables));
            }
            catch (InvalidDataException) when (++failures < MostDamagedUnits)
            {
                // The next unit may be sound.
            }
        }
    }

    /// <summary>The innermost inlined function first, and last the one that holds them all.</summary>
    public List<SourceFrame> FramesAt(uint address)
    {
        // Only what lies in a function that the linker kept is to be trusted.
        foreach (var unit in units)
        {
            if (unit.Functions.Find(function => function.Contains(address)) is { } function)
            {
                return FramesIn(unit, function, address);
            }
        }
        return units.Find(unit => unit.Functions.Count == 0 && unit.Lines?.Covers(address) == true) is { } assembled
            ? [new(null, assembled.Lines!.LineAt(address))]
            : [];
    }

    private List<SourceFrame> FramesIn(Unit unit, Scope function, uint address)
    {
        List<Scope> scopes = [function];
        while (scopes.Count < DeepestInlining && scopes[^1].Inlined.Find(each => each.Contains(address)) is { } inner)
        {
            scopes.Add(inner);
        }
        var frames = new List<SourceFrame>();
        var line = unit.Lines?.LineAt(address);
        foreach (var scope in Enumerable.Reverse(scopes))
        {
            frames.Add(new(NameOf(scope.Offset), line));
            line = unit.Lines?.LineIn(scope.CallFile, scope.CallLine);
        }
        return frames;
    }

    private void ReadUnit(DwarfEntries entries)
    {
        if (!entries.MoveNext())
        {
            return;
        }
        var format = entries.Unit;
        format.StringsBase = entries[Field.StringsBase].Number;
        format.AddressesBase = entries[Field.AddressesBase].Number;
        format.RangesBase = entries[Field.RangesBase].Number;
        format.BaseAddress = format.AddressOf(entries[Field.LowPc]) ?? 0;
        var unit = new Unit(format, entries[Field.LineTable], format.TextOf(entries[Field.Folder]));
        var open = new Stack<(int Depth, Declaration Declaration, Scope? Scope)>();
        while (entries.MoveNext())
        {
            while (open.TryPeek(out var ended) && ended.Depth >= entries.Depth)
            {
                open.Pop();
            }
            if (entries.Tag is Tag.Class or Tag.Structure or Tag.Namespace or Tag.Subprogram or Tag.InlinedSubroutine)
            {
                format.Elf.Allowance.Spend(StepsPerKeptEntry);
                open.TryPeek(out var outer);
                open.Push((entries.Depth, Declare(entries, outer.Declaration), AddScope(entries, unit, outer.Scope)));
            }
        }
        units.Add(unit);
    }

    private Declaration Declare(DwarfEntries entry, Declaration? outer)
    {
        FormValue Either(Field first, Field second) => entry[first].IsPresent ? entry[first] : entry[second];
        return declarations[entry.Offset] = new(
            entry.Unit, entry.Tag, entry[Field.Name], Either(Field.LinkageName, Field.OldLinkageName),
            entry.Unit.ReferenceOf(Either(Field.AbstractOrigin, Field.Specification)),
            outer?.Tag is Tag.Class or Tag.Structure or Tag.Namespace ? outer : null);
    }

    private static Scope? AddScope(DwarfEntries entry, Unit unit, Scope? outer)
    {
        if (entry.Unit.RangesOf(entry[Field.LowPc], entry[Field.HighPc], entry[Field.Ranges]) is not [_, ..] ranges)
        {
            return null;
        }
        var scope = new Scope(entry.Offset, ranges, entry[Field.CallFile].Number, entry[Field.CallLine].Number);
        (entry.Tag is Tag.Subprogram ? unit.Functions : outer?.Inlined)?.Add(scope);
        return scope;
    }

    // An inlined copy refers to its abstract origin, and that to the declaration in its class.
    private string? NameOf(ulong offset)
    {
        string? name = null;
        var entry = declarations.GetValueOrDefault(offset);
        for (var step = 0; entry is not null && step < MostOrigins; step++)
        {
            if (entry.Unit.TextOf(entry.Name) is { } plain)
            {
                name = entry.Owner?.Unit.TextOf(entry.Owner.Name) is { } owner ? $"{owner}::{plain}" : plain;
            }
            // With few details, as from Clang's -gline-tables-only, that may be all there is.
            name ??= entry.Unit.TextOf(entry.LinkageName);
            entry = entry.Origin is { } origin ? declarations.GetValueOrDefault(origin) : null;
        }
        return name;
    }

    private sealed record Declaration(
        DwarfUnit Unit, Tag Tag, FormValue Name, FormValue LinkageName, ulong? Origin, Declaration? Owner);

    private sealed record Scope(ulong Offset, AddressRange[] Ranges, ulong CallFile, ulong CallLine)
    {
        public List<Scope> Inlined { get; } = [];

        public bool Contains(uint address) => Array.Exists(Ranges, range => range.Contains(address));
    }

    private sealed class Unit(DwarfUnit format, FormValue lineTable, string? folder)
    {
        private readonly Lazy<LineTable?> lines = new(() => lineTable.IsPresent
            ? DebugInfo.UnlessDamaged(() => new LineTable(format, lineTable.Number, folder))
            : null);

        public List<Scope> Functions { get; } = [];

        public LineTable? Lines => lines.Value;
    }
}
