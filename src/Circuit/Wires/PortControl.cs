namespace RenodeLcd.Circuit;

/// <summary>How far a port's output register has its way. Bit n of every mask is pin n.</summary>
/// <param name="Outputs">The pins that it reaches: no inputs, and none that a peripheral owns.</param>
/// <param name="Unheeded">The ones that it holds for all other pins.</param>
/// <param name="TakenAsShipped">Those that JTAG would own with the factory's fuses, where none are given.</param>
internal readonly record struct PortControl(uint Outputs, uint Unheeded, uint TakenAsShipped = 0)
{
    public uint Differences(in PortControl other) =>
        Outputs ^ other.Outputs | Unheeded ^ other.Unheeded | TakenAsShipped ^ other.TakenAsShipped;
}

/// <summary>What to tell the author of firmware for this chip, each as part of a sentence.</summary>
internal sealed record PortAdvice(string MakeOutput, string FreeJtag);
