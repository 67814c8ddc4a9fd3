using System.Runtime.CompilerServices;

namespace RenodeLcd.Avr;

/// <summary>
/// What reads of a register will give until an alarm rings or a peripheral is used: a value that stands, or that counts
/// once in a power of two of cycles. It also promises that those reads have no effect, so they can be left out.
/// </summary>
/// <param name="Step">1, -1, or 0 for a value that stands.</param>
/// <param name="Since">The cycle at which the value began.</param>
internal readonly record struct Forecast(int Value, int Step = 0, long Since = 0, int Log2Period = 0)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int At(long cycle) => Step == 0 ? Value : (Value + (Step * (int)((cycle - Since) >> Log2Period))) & 0xFF;
}
