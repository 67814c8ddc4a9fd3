namespace RenodeLcd.Lcd.Decoding;

/// <summary>What nearly every driver sends at its start. Snapshots hold these numbers.</summary>
[Flags]
internal enum UsualStep
{
    None = 0,
    Clear = 1,
    EntryMode = 2,
    DisplayOn = 4,
    FunctionSet = 8,
    Text = 16,
    All = Clear | EntryMode | DisplayOn | FunctionSet | Text,
}

/// <summary>Tells an initialisation from bytes that some wrong wiring happens to spell.</summary>
internal static class UsualSteps
{
    private const byte DisplayOff = 0x08;
    private const int LongestOpening = 16;

    /// <summary>Only the codes that drivers use count: any byte is an instruction of some kind.</summary>
    public static UsualStep Of(byte instruction) => instruction switch
    {
        0x01 => UsualStep.Clear,
        0x06 => UsualStep.EntryMode,
        >= 0x0C and <= 0x0F => UsualStep.DisplayOn,
        0x20 or 0x28 or 0x38 => UsualStep.FunctionSet,
        _ => UsualStep.None,
    };

    /// <summary>Whether it takes the usual steps, and chooses the width of bus that it was read with.</summary>
    public static bool Initialises(this Header header) => header.HasUsualSteps() && header.Instructions.Any(code =>
        header.Data.Length == 4 ? ChoosesFourBits(code) : new Instruction(code).IsEightBitFunctionSet);

    /// <summary>
    /// Whether it does two of clearing, setting the entry mode and switching on. A driver may leave those until after
    /// its first text, but two of its first instructions must be such steps, or switch off.
    /// </summary>
    public static bool HasUsualSteps(this Header header)
    {
        var kinds = header.Bytes.Take(Reading.WeighedBytes).Where(each => !each.IsData && IsPreparation(each.Value))
            .DistinctBy(each => Of(each.Value)).Count();
        var early = header.Instructions.Take(LongestOpening).Count(code => IsPreparation(code) || code == DisplayOff);
        return kinds >= 2 && early >= 2;
    }

    private static bool IsPreparation(byte code) =>
        Of(code) is UsualStep.Clear or UsualStep.EntryMode or UsualStep.DisplayOn;

    // Function Set with any N and F. The nibble 2 alone chooses four bits too, and some drivers leave it at that: it
    // is then read as one byte with the 0 or 3 before it.
    private static bool ChoosesFourBits(byte code) => code is 0x20 or 0x24 or 0x28 or 0x2C or 0x02 or 0x32;
}
