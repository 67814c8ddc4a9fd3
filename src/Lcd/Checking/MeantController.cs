namespace RenodeLcd.Lcd.Checking;

/// <summary>The controller as it would be had it got every byte that was meant, to compare with the real one.</summary>
internal sealed class MeantController(CheckContext context) : IPersistent
{
    private const int DotsOfRow = 0x1F;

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
        var (function, entry, control) = (real.Function, real.EntryMode, real.DisplayControl);
        SetFunction(function);
        Execute(0x02);
        Execute(0x04 | Bit(1, entry.Direction is Direction.Increment) | Bit(0, entry.ShiftsDisplay));
        Execute(0x08 | Bit(2, control.DisplayOn) | Bit(1, control.Underline) | Bit(0, control.Blink));
        while (meant.Shift != real.Shift)
        {
            Execute(0x18);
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
        Execute((real.AddressesCgram ? 0x40 : 0x80) | real.AddressCounter);
    }

    public void EndWakeUp(bool isOneLine) => SetFunction(isOneLine ? default : real.Function with { EightBit = false });

    /// <summary>False if the transfer certainly changed nothing.</summary>
    public bool Perform(Operation operation, byte value)
    {
        var before = Registers.Of(meant);
        switch (operation)
        {
            case Operation.InstructionWrite:
                Execute(value);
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

    private static int Bit(int number, bool isSet) => isSet ? 1 << number : 0;

    private static int? AddressOf(LcdController controller, int line, int position) =>
        line > 0 && !controller.Function.TwoLines
            ? null
            : line * DisplayRam.SecondLine + (position + controller.Shift) % controller.Ddram.LineLength;

    private static byte CodeAt(LcdController controller, int line, int position) =>
        AddressOf(controller, line, position) is { } address ? controller.Ddram[address] : LcdController.Space;

    private int? CellOfCursor(LcdController controller)
    {
        var layout = context.Spec.Layout;
        for (var cell = 0; cell < layout.Lines * layout.VisiblePositions; cell++)
        {
            var (line, position) = Math.DivRem(cell, layout.VisiblePositions);
            if (AddressOf(controller, line, position) == controller.AddressCounter)
            {
                return cell;
            }
        }
        return null;
    }

    private void Execute(int code) => meant.Execute(new Instruction((byte)code), 0);

    private void SetFunction(Function function) =>
        Execute(0x20 | Bit(4, function.EightBit) | Bit(3, function.TwoLines) | Bit(2, function.TallFont));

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
        return (differences & DotsOfRow) == 0;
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
