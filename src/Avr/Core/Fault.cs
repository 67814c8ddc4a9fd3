namespace RenodeLcd.Avr;

internal enum FaultKind
{
    IllegalOpcode = 1,
    WildJump,
    RanIntoErasedFlash,
}

/// <summary>Why the CPU cannot go on.</summary>
/// <param name="Address">The byte address of the instruction at fault, for which a front end adds the symbol.</param>
/// <param name="Detail">The illegal opcode, or the byte address that the jump was bound for.</param>
internal sealed record Fault(FaultKind Kind, uint Address, uint Detail)
{
    /// <param name="symbol">The function that holds <see cref="Address"/>, if it is known.</param>
    public string Describe(string? symbol = null)
    {
        var place = symbol is null ? $"0x{Address:X4}" : $"0x{Address:X4} in {symbol}";
        return Kind switch
        {
            FaultKind.IllegalOpcode =>
                $"Illegal opcode 0x{Detail:X4} at {place}. Check that the firmware was built for this chip.",
            FaultKind.WildJump =>
                $"Wild jump at {place} to 0x{Detail:X4}, where there is no code. "
                + "Look for a bad function pointer or an overwritten stack.",
            _ => $"Ran into erased flash at {place}. Check that the whole firmware was loaded.",
        };
    }
}
