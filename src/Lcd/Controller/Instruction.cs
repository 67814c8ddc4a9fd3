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
    public static Instruction ReturnHome => Of(InstructionKind.ReturnHome);

    public static Instruction ShiftDisplayLeft => Of(InstructionKind.CursorOrDisplayShift, Bit(3, isSet: true));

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

    public static Instruction Of(EntryMode mode) =>
        Of(InstructionKind.EntryModeSet, Bit(1, mode.Direction is Direction.Increment) | Bit(0, mode.ShiftsDisplay));

    public static Instruction Of(DisplayControl mode) =>
        Of(InstructionKind.DisplayControl, Bit(2, mode.DisplayOn) | Bit(1, mode.Underline) | Bit(0, mode.Blink));

    public static Instruction Of(Function mode) =>
        Of(InstructionKind.FunctionSet, Bit(4, mode.EightBit) | Bit(3, mode.TwoLines) | Bit(2, mode.TallFont));

    public static Instruction SetAddress(byte address, bool isInCgram) =>
        Of(isInCgram ? InstructionKind.SetCgramAddress : InstructionKind.SetDdramAddress, address);

    private static Instruction Of(InstructionKind kind, int fields = 0) => new((byte)(1 << ((int)kind - 1) | fields));

    private static int Bit(int number, bool isSet) => isSet ? 1 << number : 0;

    private bool Bit(int number) => (Code >> number & 1) != 0;
}
