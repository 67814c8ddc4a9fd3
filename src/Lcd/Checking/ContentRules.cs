namespace RenodeLcd.Lcd.Checking;

/// <summary>Transfers that the controller accepts, but that will not show what their author meant.</summary>
internal sealed class ContentRules(CheckContext context) : IPersistent
{
    private const int RomGlyphVariant = 1;

    private readonly LcdController controller = context.Controller;
    private readonly GlassLayout layout = context.Spec.Layout;
    private readonly Utf8Rule utf8 = new(context);

    // Firmware that scrolls writes beside the glass on purpose.
    private bool usesShift;

    // Rows of dots, with no spare bit set, written since the CGRAM address was. Negative once spare bits hold data.
    private int glyphRows;

    public static void CheckRomGlyph(CheckContext context, byte code)
    {
        if (context.Spec.Rom.CharacterOf(code) == ' ' && !IsBlankByDesign(code))
        {
            context.Warning(Rule.UndefinedGlyph, RomGlyphVariant)?.Explain(
                $"ROM {context.Spec.Rom.Name} has no glyph for code 0x{code:X2}. "
                + "It is blank here, but not on every module.",
                "Send codes from the ROM's table. UTF-8 text has to be translated to them.");
        }
    }

    public void CheckTransfer(Operation operation, byte value)
    {
        if (operation is Operation.InstructionWrite)
        {
            CheckInstruction(new Instruction(value));
        }
        else if (operation is Operation.DataWrite && controller.AddressesCgram)
        {
            CheckCgramWrite(value);
        }
        else if (operation is Operation.DataWrite)
        {
            CheckLineMode();
            CheckOnGlass(value);
            if (!utf8.Take(value))
            {
                CheckGlyph(value);
            }
        }
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("usesShift", ref usesShift);
        archive.Value("glyphRows", ref glyphRows);
        archive.Child("utf8", utf8);
    }

    private static bool IsBlankByDesign(byte code) => code is LcdController.Space or 0xA0 or 0xFE;

    private void CheckInstruction(Instruction instruction)
    {
        // Some drivers set the address before every character.
        if (instruction.Kind is not InstructionKind.SetDdramAddress || instruction.Address != controller.AddressCounter)
        {
            utf8.EndRun();
        }
        switch (instruction.Kind)
        {
            case InstructionKind.SetCgramAddress:
                glyphRows = 0;
                break;
            case InstructionKind.SetDdramAddress:
                CheckAddress(instruction.Address);
                break;
            case InstructionKind.CursorOrDisplayShift when instruction.IsDisplayShift && !usesShift:
            case InstructionKind.EntryModeSet when instruction.EntryMode.ShiftsDisplay && !usesShift:
                usesShift = true;
                context.Findings.Withdraw(Rule.TextOffGlass);
                break;
        }
    }

    private void CheckAddress(byte address)
    {
        var actsAs = controller.Ddram.Normalize(address);
        if (actsAs != address)
        {
            context.Warning(Rule.AddressOutOfRange)?.Explain(
                $"DDRAM has no address 0x{address:X2}, only "
                + (controller.Function.TwoLines ? "0x00 to 0x27 and 0x40 to 0x67" : "0x00 to 0x4F")
                + $" in this mode. Here it acts as 0x{actsAs:X2}; chips may differ.",
                $"Use an address in range. {RowAddresses()}");
        }
    }

    private void CheckCgramWrite(byte value)
    {
        const int ShortestGlyph = 7;
        var isText = value is >= (byte)' ' and <= (byte)'~';
        if (isText && glyphRows >= ShortestGlyph)
        {
            context.Warning(Rule.TextIntoCgram)?.Explain(
                $"{context.Quote(value)} went into CGRAM at 0x{controller.AddressCounter:X2}, where it spoils a glyph "
                + "and shows nothing: the address counter stayed there after a glyph was defined.",
                "Set the DDRAM address after defining a glyph, before you print.");
        }
        else if (glyphRows >= 0)
        {
            glyphRows = isText ? -1 : Math.Min(glyphRows + 1, ShortestGlyph);
        }
    }

    private void CheckLineMode()
    {
        var lines = controller.Function.TwoLines ? 2 : 1;
        if (lines != layout.Lines)
        {
            context.Warning(Rule.LineModeMismatch)?.Explain(
                $"Text was written in {lines}-line mode, but a {layout.Name} glass needs {layout.Lines}-line mode. "
                + (lines == 1 ? "Half of it stays blank and the other half is too dark." : "It will look faint."),
                $"Send Function Set with N = {layout.Lines - 1}, or correct the display's size.");
        }
    }

    private void CheckOnGlass(byte value)
    {
        int address = controller.AddressCounter;
        var (line, position) = controller.Function.TwoLines
            ? Math.DivRem(address, DisplayRam.SecondLine)
            : (0, address);
        if ((line >= layout.Lines || position >= layout.VisiblePositions) && value != LcdController.Space && !usesShift)
        {
            context.Warning(Rule.TextOffGlass)?.Explain(
                $"{context.Quote(value)} went to DDRAM address 0x{address:X2}, "
                + $"which a {layout.Name} glass does not show.",
                $"Set the address before the text leaves the glass. {RowAddresses()}");
        }
    }

    private void CheckGlyph(byte code)
    {
        if (code < CharacterRom.FirstCode && !controller.Cgram.IsDefined(code, controller.Function.TallFont))
        {
            context.Warning(Rule.UndefinedGlyph)?.Explain(
                $"Code 0x{code:X2} shows a CGRAM glyph that was never defined, so its dots are random.",
                "Define the glyph first. If this is a line ending or a string's terminator, do not send it.");
        }
        CheckRomGlyph(context, code);
    }

    private string RowAddresses() => layout is { Rows: 1, Lines: 2 }
        ? "The left half starts at 0x00 and the right half at 0x40."
        : "Rows start at " + string.Join(", ", Enumerable.Range(0, layout.Rows).Select(row => layout.WiringOf(row, 0))
            .Select(cell => $"0x{cell.Line * DisplayRam.SecondLine + cell.Position:X2}")) + ".";
}
