namespace RenodeLcd.Lcd.Controller;

internal enum Direction
{
    Decrement = -1,
    Increment = 1,
}

/// <summary>I/D and SH.</summary>
internal readonly record struct EntryMode(Direction Direction, bool ShiftsDisplay)
{
    public override string ToString() =>
        $"{(Direction is Direction.Increment ? "increment" : "decrement")}, shift {(ShiftsDisplay ? "on" : "off")}";
}

/// <summary>D, C and B.</summary>
internal readonly record struct DisplayControl(bool DisplayOn, bool Underline, bool Blink)
{
    public override string ToString() =>
        $"{(DisplayOn ? "on" : "off")}, underline {(Underline ? "on" : "off")}, blink {(Blink ? "on" : "off")}";
}

/// <summary>DL, N and F.</summary>
internal readonly record struct Function(bool EightBit, bool TwoLines, bool TallFont)
{
    public override string ToString() =>
        $"{(EightBit ? 8 : 4)}-bit, {(TwoLines ? "2 lines" : "1 line")}, {(TallFont ? "5x11" : "5x8")} dots";
}
