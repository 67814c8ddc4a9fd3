using System.Numerics;

namespace RenodeLcd.Lcd.Controller;

/// <summary>KS0066U, Table 7. The highest bit that is set selects the instruction.</summary>
internal enum InstructionKind
{
    NoOperation,
    ClearDisplay,
    ReturnHome,
    EntryModeSet,
    DisplayControl,
    CursorOrDisplayShift,
    FunctionSet,
    SetCgramAddress,
    SetDdramAddress,
}

/// <summary>A byte in the instruction register, with its fields as each kind of instruction reads them.</summary>
internal readonly record struct Instruction(byte Code)
{
    public InstructionKind Kind => (InstructionKind)(32 - BitOperations.LeadingZeroCount(Code));

    public bool IsClearOrHome => Kind is InstructionKind.ClearDisplay or InstructionKind.ReturnHome;

    public bool IsDisplayShift => Kind is InstructionKind.CursorOrDisplayShift && Bit(3);

    public bool IsEightBitFunctionSet => Kind is InstructionKind.FunctionSet && Function.EightBit;

    public EntryMode EntryMode => new(Bit(1) ? Direction.Increment : Direction.Decrement, ShiftsDisplay: Bit(0));

    public DisplayControl DisplayControl => new(DisplayOn: Bit(2), Underline: Bit(1), Blink: Bit(0));

    public bool ShiftsRight => Bit(2);

    /// <summary>Two lines need all sixteen commons, so they leave none for the tall font.</summary>
    public Function Function => new(EightBit: Bit(4), TwoLines: Bit(3), TallFont: Bit(2) && !Bit(3));

    public byte Address => (byte)(Code & (Kind is InstructionKind.SetDdramAddress ? 0x7F : 0x3F));

    public string Name => Kind switch
    {
        InstructionKind.ClearDisplay => "Clear Display",
        InstructionKind.ReturnHome => "Return Home",
        InstructionKind.EntryModeSet => "Entry Mode Set",
        InstructionKind.DisplayControl => "Display On/Off Control",
        InstructionKind.CursorOrDisplayShift => IsDisplayShift ? "Display Shift" : "Cursor Shift",
        InstructionKind.FunctionSet => "Function Set",
        InstructionKind.SetCgramAddress => "Set CGRAM Address",
        InstructionKind.SetDdramAddress => "Set DDRAM Address",
        _ => "Instruction 0x00",
    };

    private bool Bit(int number) => (Code >> number & 1) != 0;
}
