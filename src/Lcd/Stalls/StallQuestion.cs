using RenodeLcd.Lcd.Checking;
using RenodeLcd.Lcd.Sources;

namespace RenodeLcd.Lcd.Stalls;

internal sealed record CodeRange(string Name, uint Address, uint Size);

internal sealed record I2cPinNames(string Scl, string Sda);

/// <summary>What the command knows of a run that is over.</summary>
/// <param name="HasFailed">Then even a wait that may be meant is worth a word.</param>
/// <param name="Grace">How much longer the display must stay silent to outlast the firmware's earlier pauses.</param>
/// <param name="BusesByHand">Those on other pins than the chip's own.</param>
/// <param name="Elf">The path of the firmware, if it may have debug data.</param>
internal sealed record StallQuestion(
    CodeRange[] Functions, bool HasFailed, long Grace, I2cPinNames[] BusesByHand, string? Elf = null)
{
    private readonly DebugInfo? debugInfo = Elf is null ? null : new(Elf);

    public string? FunctionAt(uint address) => SymbolAt(address) is { } symbol ? FunctionNames.Readable(symbol) : null;

    /// <summary>With the functions that were inlined there. Only a hint that will be given needs these.</summary>
    public SourceFrame[] FramesAt(uint address) =>
        SymbolAt(address) is { } symbol ? FunctionNames.Expand(symbol, debugInfo?.FramesAt(address) ?? []) : [];

    private string? SymbolAt(uint address) =>
        Functions.Where(range => address - range.Address < range.Size).MinBy(range => range.Size)?.Name;
}
