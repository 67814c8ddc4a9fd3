namespace RenodeLcd.Lcd.Sources;

/// <summary>DWARF 5, table 7.3, as far as it is needed.</summary>
internal enum Tag
{
    Class = 0x02, Structure = 0x13, InlinedSubroutine = 0x1D, Subprogram = 0x2E, Namespace = 0x39,
}

/// <summary>DWARF 5, table 7.5, as far as it is needed.</summary>
internal enum Field
{
    Name = 0x03, LineTable = 0x10, LowPc, HighPc, Folder = 0x1B, AbstractOrigin = 0x31, Specification = 0x47,
    Ranges = 0x55, CallFile = 0x58, CallLine, LinkageName = 0x6E, StringsBase = 0x72, AddressesBase, RangesBase,
    OldLinkageName = 0x2007,
}

/// <summary>Steps through the entries of one unit of .debug_info (DWARF 5, 7.5).</summary>
internal sealed class DwarfEntries
{
    private const int SkeletonUnit = 4;

    private readonly ByteReader body;
    private readonly ulong bodyOffset;
    private readonly Dictionary<ulong, Abbreviation> abbreviations;
    private readonly List<(Field Field, FormValue Value)> values = [];
    private int nextDepth;

    /// <param name="tables">The tables of abbreviations so far, by offset, as many units may share one.</param>
    public DwarfEntries(
        ElfSections elf, ulong offset, ByteReader body, int offsetSize,
        Dictionary<ulong, Dictionary<ulong, Abbreviation>> tables)
    {
        // The body follows the unit's length, which in 64-bit DWARF follows a marker.
        (this.body, bodyOffset) = (body, offset + (offsetSize == 4 ? 4u : 12));
        var version = (int)body.Number(2);
        var (kind, addressSize) = version == 5 ? (body.Byte(), body.Byte()) : default;
        var table = body.Number(offsetSize);
        Unit = new DwarfUnit(elf, offset, version, offsetSize, version == 5 ? addressSize : body.Byte());
        if (Unit is not { Version: >= 2 and <= 5, AddressSize: 2 or 4 or 8 })
        {
            throw new InvalidDataException("The unit's header is damaged.");
        }
        // A skeleton names its split file by a number.
        body.Skip(kind == SkeletonUnit ? 8u : 0);
        abbreviations = tables.TryGetValue(table, out var known)
            ? known
            : tables[table] = ReadAbbreviations(elf.At(".debug_abbrev", table));
    }

    public DwarfUnit Unit { get; }

    public ulong Offset { get; private set; }

    public Tag Tag { get; private set; }

    /// <summary>0 for the unit's own entry.</summary>
    public int Depth { get; private set; }

    public FormValue this[Field field]
    {
        get
        {
            foreach (var each in values)
            {
                if (each.Field == field)
                {
                    return each.Value;
                }
            }
            return default;
        }
    }

    public bool MoveNext()
    {
        while (body.HasMore)
        {
            Offset = bodyOffset + (ulong)body.Position;
            if (body.UnsignedLeb() is not 0 and var code)
            {
                Read(abbreviations.GetValueOrDefault(code) ?? throw new InvalidDataException("An entry is damaged."));
                return true;
            }
            // Keil pads its units with more of these.
            nextDepth = Math.Max(nextDepth - 1, 0);
        }
        return false;
    }

    private static Dictionary<ulong, Abbreviation> ReadAbbreviations(ByteReader reader)
    {
        var table = new Dictionary<ulong, Abbreviation>();
        while (reader.HasMore && reader.UnsignedLeb() is not 0 and var code)
        {
            var fields = (table[code] = new((Tag)reader.UnsignedLeb(), reader.Byte() != 0, [])).Fields;
            while (((Field)reader.UnsignedLeb(), (Form)reader.UnsignedLeb()) is not (0, 0) and var (field, form))
            {
                fields.Add((field, form, form is Form.ImplicitConstant ? reader.SignedLeb() : 0));
            }
        }
        return table;
    }

    private void Read(Abbreviation abbreviation)
    {
        (Tag, Depth) = (abbreviation.Tag, nextDepth);
        nextDepth += abbreviation.HasChildren ? 1 : 0;
        values.Clear();
        foreach (var (field, form, constant) in abbreviation.Fields)
        {
            values.Add((field, Unit.Read(body, form, constant)));
        }
    }

    internal sealed record Abbreviation(Tag Tag, bool HasChildren, List<(Field, Form, long Constant)> Fields);
}
