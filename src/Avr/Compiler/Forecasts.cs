using System.Runtime.CompilerServices;

namespace RenodeLcd.Avr;

/// <summary>The <see cref="Forecast"/>s that hold, for compiled code that polls a pin or a counter.</summary>
internal sealed class Forecasts(int addresses)
{
    private readonly Forecast?[] byAddress = new Forecast?[addresses];
    private readonly int[] known = new int[addresses];
    private int count;

    /// <summary>Negative if the register has to be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ValueAt(int address, long cycle) => (uint)address < (uint)byAddress.Length && byAddress[address].HasValue
        ? Nullable.GetValueRefOrDefaultRef(in byAddress[address]).At(cycle)
        : -1;

    /// <summary>Negative unless the value is known to stay.</summary>
    public int StandingValue(int address) => byAddress[address] is { Step: 0 } forecast ? forecast.Value : -1;

    public void Add(int address, Forecast forecast)
    {
        if (byAddress[address] is null)
        {
            known[count++] = address;
        }
        byAddress[address] = forecast;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        while (count > 0)
        {
            byAddress[known[--count]] = null;
        }
    }
}
