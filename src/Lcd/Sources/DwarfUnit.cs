namespace RenodeLcd.Lcd.Sources;

/// <summary>DWARF 5, table 7.6, with GNU's forms for split and shared files.</summary>
internal enum Form
{
    None, Address, Block2 = 0x03, Block4, Data2, Data4, Data8, String, Block, Block1, Data1, Flag, SignedData, Strp,
    UnsignedData, RefAddress, Ref1, Ref2, Ref4, Ref8, RefUnsigned, Indirect, SectionOffset, Expression, FlagPresent,
    Strx, Addrx, RefSup4, StrpSup, Data16, LineStrp, RefSignature, ImplicitConstant, LocationListx, RangeListx, RefSup8,
    Strx1, Strx2, Strx3, Strx4, Addrx1, Addrx2, Addrx3, Addrx4,
    GnuAddrx = 0x1F01, GnuStrx, GnuRefAlt = 0x1F20, GnuStrpAlt,
}

/// <summary>An attribute as it is stored. The default stands for one that is absent.</summary>
internal readonly record struct FormValue(Form Form, ulong Number, string? Text = null)
{
    public bool IsPresent => Form is not Form.None;
}

internal readonly record struct AddressRange(ulong Start, ulong End)
{
    /// <summary>Linkers put the code that they discard at 0, where a microcontroller has its vectors.</summary>
    public bool Contains(uint address) => Start != 0 && Start <= address && address < End;
}

/// <summary>What is needed to read the attributes of one unit (DWARF 5, 7.5).</summary>
internal sealed record DwarfUnit(ElfSections Elf, ulong Offset, int Version, int OffsetSize, int AddressSize)
{
    private enum RangeKind
    {
        End, BaseIndex, StartIndexEndIndex, StartIndexLength, OffsetPair, Base, StartEnd, StartLength,
    }

    public ulong BaseAddress { get; set; }

    public ulong StringsBase { get; set; }

    public ulong AddressesBase { get; set; }

    public ulong RangesBase { get; set; }

    public FormValue Read(ByteReader reader, Form form, long implicitConstant = 0)
    {
        reader.Allowance.Spend(1);
        while (form is Form.Indirect)
        {
            form = (Form)reader.UnsignedLeb();
        }
        return form is Form.String ? new(form, 0, reader.Text()) : new(form, form switch
        {
            Form.Data1 or Form.Flag or Form.Ref1 or Form.Strx1 or Form.Addrx1 => reader.Number(1),
            Form.Data2 or Form.Ref2 or Form.Strx2 or Form.Addrx2 => reader.Number(2),
            Form.Strx3 or Form.Addrx3 => reader.Number(3),
            Form.Data4 or Form.Ref4 or Form.RefSup4 or Form.Strx4 or Form.Addrx4 => reader.Number(4),
            Form.Data8 or Form.Ref8 or Form.RefSup8 or Form.RefSignature => reader.Number(8),
            Form.Data16 => reader.Number(16),
            Form.Address => reader.Number(AddressSize),
            Form.RefAddress => reader.Number(Version == 2 ? AddressSize : OffsetSize),
            Form.Strp or Form.LineStrp or Form.StrpSup or Form.SectionOffset or Form.GnuRefAlt or Form.GnuStrpAlt =>
                reader.Number(OffsetSize),
            Form.UnsignedData or Form.RefUnsigned or Form.Strx or Form.Addrx or Form.LocationListx or Form.RangeListx
                or Form.GnuAddrx or Form.GnuStrx => reader.UnsignedLeb(),
            Form.SignedData => (ulong)reader.SignedLeb(),
            Form.ImplicitConstant => (ulong)implicitConstant,
            Form.FlagPresent => 1,
            Form.Block1 => (ulong)reader.Skip(reader.Number(1)).Count,
            Form.Block2 => (ulong)reader.Skip(reader.Number(2)).Count,
            Form.Block4 => (ulong)reader.Skip(reader.Number(4)).Count,
            Form.Block or Form.Expression => (ulong)reader.Skip(reader.UnsignedLeb()).Count,
            _ => throw new InvalidDataException($"The form {form} is unknown."),
        });
    }

    public string? TextOf(FormValue value) => value.Form switch
    {
        Form.Strp => Elf.At(".debug_str", value.Number).Text(),
        Form.LineStrp => Elf.At(".debug_line_str", value.Number).Text(),
        Form.Strx or >= Form.Strx1 and <= Form.Strx4 =>
            Elf.At(".debug_str", Indexed(".debug_str_offsets", StringsBase, value.Number, OffsetSize)).Text(),
        _ => value.Text,
    };

    /// <summary>The offset in .debug_info of the entry that it refers to.</summary>
    public ulong? ReferenceOf(FormValue value) => value.Form switch
    {
        Form.RefAddress => value.Number,
        >= Form.Ref1 and <= Form.RefUnsigned => Offset + value.Number,
        _ => null,
    };

    public ulong? AddressOf(FormValue value) => value.Form switch
    {
        Form.Address => value.Number,
        Form.Addrx or >= Form.Addrx1 and <= Form.Addrx4 => AddressAt(value.Number),
        _ => null,
    };

    /// <summary>DWARF 5, 2.17.</summary>
    public AddressRange[] RangesOf(FormValue low, FormValue high, FormValue list) =>
        list.IsPresent ? [.. Version < 5 ? ReadPairs(list.Number) : ReadRangeList(list)]
        : AddressOf(low) is { } start ? [new(start, AddressOf(high) ?? start + high.Number)]
        : [];

    private ulong Indexed(string section, ulong first, ulong index, int size) =>
        Elf.At(section, first + index * (ulong)size).Number(size);

    private ulong AddressAt(ulong index) => Indexed(".debug_addr", AddressesBase, index, AddressSize);

    private IEnumerable<AddressRange> ReadPairs(ulong offset)
    {
        var (reader, origin) = (Elf.At(".debug_ranges", offset), BaseAddress);
        while ((reader.Number(AddressSize), reader.Number(AddressSize)) is not (0, 0) and var (start, end))
        {
            if (start == ulong.MaxValue >> 64 - 8 * AddressSize)
            {
                origin = end;
            }
            else
            {
                yield return new(origin + start, origin + end);
            }
        }
    }

    private IEnumerable<AddressRange> ReadRangeList(FormValue list)
    {
        const string Section = ".debug_rnglists";
        var origin = BaseAddress;
        var reader = Elf.At(Section, list.Form is Form.RangeListx
            ? RangesBase + Indexed(Section, RangesBase, list.Number, OffsetSize)
            : list.Number);
        while ((RangeKind)reader.Byte() is not RangeKind.End and var kind)
        {
            var start = kind switch
            {
                <= RangeKind.StartIndexLength => AddressAt(reader.UnsignedLeb()),
                RangeKind.OffsetPair => origin + reader.UnsignedLeb(),
                <= RangeKind.StartLength => reader.Number(AddressSize),
                _ => throw new InvalidDataException($"The kind of range {kind} is unknown."),
            };
            if (kind is RangeKind.Base or RangeKind.BaseIndex)
            {
                origin = start;
                continue;
            }
            yield return new(start, kind switch
            {
                RangeKind.StartIndexEndIndex => AddressAt(reader.UnsignedLeb()),
                RangeKind.OffsetPair => origin + reader.UnsignedLeb(),
                RangeKind.StartEnd => reader.Number(AddressSize),
                _ => start + reader.UnsignedLeb(),
            });
        }
    }
}
