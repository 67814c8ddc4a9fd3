using RenodeLcd.Lcd.Checking;

namespace RenodeLcd.Lcd.Stalls;

internal sealed record CodeRange(string Name, uint Address, uint Size);

internal sealed record I2cPinNames(string Scl, string Sda);

/// <summary>What the command knows of a run that is over.</summary>
/// <param name="HasFailed">Then even a wait that may be meant is worth a word.</param>
/// <param name="Grace">How much longer the display must stay silent to outlast the firmware's earlier pauses.</param>
/// <param name="BusesByHand">Those on other pins than the chip's own.</param>
internal sealed record StallQuestion(CodeRange[] Functions, bool HasFailed, long Grace, I2cPinNames[] BusesByHand)
{
    public string? FunctionAt(uint address) =>
        Functions.Where(range => address - range.Address < range.Size).MinBy(range => range.Size) is { } function
            ? FunctionNames.Readable(function.Name)
            : null;
}
