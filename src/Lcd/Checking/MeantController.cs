namespace RenodeLcd.Lcd.Checking;

/// <summary>The controller as it would be had it got every byte that was meant, to compare with the real one.</summary>
internal sealed class MeantController(CheckContext context) : IPersistent
{
    private readonly LcdController real = context.Controller;
    private readonly LcdController meant = new(context.Spec.Times);

    public bool IsFourBit => !meant.Function.EightBit;

    public bool IsOn => meant.DisplayControl.DisplayOn;

    public bool HasSameFunction => meant.Function == real.Function;

    public bool IsAlike => Registers.Of(meant) == Registers.Of(real) && HasSameRam();

    public bool ReadsAlike => real.IsPrefetched && meant.DataRegister == real.DataRegister;

    /// <summary>Instructions are the only way into a controller's registers.</summary>
    public void CopyReal()
    {
        Execute(Instruction.Of(real.Function));
        Execute(Instruction.ReturnHome);
        Execute(Instruction.Of(real.EntryMode));
        Execute(Instruction.Of(real.DisplayControl));
        while (meant.Shift != real.Shift)
        {
            Execute(Instruction.ShiftDisplayLeft);
        }
        for (int cell = 0, address = 0; cell < DisplayRam.Size; cell++)
        {
            meant.Ddram[address] = real.Ddram[address];
            address = real.Ddram.Next(address, Direction.Increment);
        }
        for (var address = 0; address < CharacterGeneratorRam.Size; address++)
        {
            meant.Cgram[address] = real.Cgram[address];
        }
        Execute(Instruction.SetAddress(real.AddressCounter, real.AddressesCgram));
    }

    public void EndWakeUp(bool isOneLine) =>
        Execute(Instruction.Of(isOneLine ? default : real.Function with { EightBit = false }));

    /// <summary>False if the transfer certainly changed nothing.</summary>
    public bool Perform(Operation operation, byte value)
    {
        var before = Registers.Of(meant);
        switch (operation)
        {
            case Operation.InstructionWrite:
                Execute(new Instruction(value));
                return Registers.Of(meant) != before || new Instruction(value).Kind is InstructionKind.ClearDisplay;
            case Operation.DataWrite:
                meant.WriteDataToRam(value, 0);
                return true;
            case Operation.DataRead:
                meant.ReadDataFromRam(0);
                return true;
            default:
                return false;
        }
    }

    /// <param name="isInitialising">An initialisation switches off, and moves the cursor, only for a moment.</param>
    public bool LooksAlike(bool isInitialising)
    {
        var control = meant.DisplayControl;
        if (!control.DisplayOn)
        {
            return !real.DisplayControl.DisplayOn || isInitialising && ShowsSameCharacters();
        }
        var showsCursor = (control.Underline || control.Blink) && !isInitialising;
        return control == real.DisplayControl && ShowsSameCharacters()
            && (!showsCursor || CellOfCursor(meant) == CellOfCursor(real));
    }

    public void Persist(StateArchive archive) => meant.Persist(archive);

    private static byte CodeAt(LcdController controller, int line, int position) =>
        controller.AddressShownAt(line, position) is { } address ? controller.Ddram[address] : LcdController.Space;

    private int? CellOfCursor(LcdController controller)
    {
        var layout = context.Spec.Layout;
        for (var cell = 0; cell < layout.Lines * layout.VisiblePositions; cell++)
        {
            var (line, position) = Math.DivRem(cell, layout.VisiblePositions);
            if (controller.AddressShownAt(line, position) == controller.AddressCounter)
            {
                return cell;
            }
        }
        return null;
    }

    private void Execute(Instruction instruction) => meant.Execute(instruction, 0);

    private bool ShowsSameCharacters()
    {
        var layout = context.Spec.Layout;
        for (var cell = 0; cell < layout.Lines * layout.VisiblePositions; cell++)
        {
            var (line, position) = Math.DivRem(cell, layout.VisiblePositions);
            var code = CodeAt(real, line, position);
            if (code != CodeAt(meant, line, position) || code < CharacterRom.FirstCode && !HasSameGlyph(code))
            {
                return false;
            }
        }
        return true;
    }

    private bool HasSameGlyph(byte code)
    {
        var wanted = meant.Cgram.PatternOf(code, real.Function.TallFont);
        var shown = real.Cgram.PatternOf(code, real.Function.TallFont);
        var differences = 0;
        for (var row = 0; row < shown.Length; row++)
        {
            differences |= wanted[row] ^ shown[row];
        }
        return (differences & DotMatrix.FullRow) == 0;
    }

    private bool HasSameRam()
    {
        var differences = 0;
        for (int cell = 0, address = 0; cell < DisplayRam.Size; cell++)
        {
            differences |= meant.Ddram[address] ^ real.Ddram[address];
            address = real.Ddram.Next(address, Direction.Increment);
        }
        for (var address = 0; address < CharacterGeneratorRam.Size; address++)
        {
            differences |= meant.Cgram[address] ^ real.Cgram[address];
        }
        return differences == 0;
    }

    private readonly record struct Registers(
        Function Function, EntryMode EntryMode, DisplayControl Control, byte Counter, bool InCgram, int Shift)
    {
        public static Registers Of(LcdController controller) => new(
            controller.Function, controller.EntryMode, controller.DisplayControl, controller.AddressCounter,
            controller.AddressesCgram, controller.Shift);
    }
}
