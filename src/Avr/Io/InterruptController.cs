using System.Numerics;

namespace RenodeLcd.Avr;

/// <summary>Knows which vectors are requested. That follows from the registers, so it has no state to save.</summary>
internal sealed class InterruptController(Chip chip, Clock clock)
{
    private readonly Source?[] sources = new Source?[chip.Vectors.Count];
    private ulong requested;

    public bool IsAnyRequested => requested != 0;

    /// <summary>The usual kind, whose flag is cleared on the way into the handler.</summary>
    public void ConnectFlag(string vector, Bit flag, Bit enable) =>
        Connect(vector, () => flag.IsSet && enable.IsSet, () => flag.IsSet = false, flag.Register, enable.Register);

    /// <summary>The kind that keeps coming until the handler removes its cause.</summary>
    public void ConnectLevel(string vector, Bit condition, Bit enable) =>
        Connect(vector, () => condition.IsSet && enable.IsSet, null, condition.Register, enable.Register);

    /// <summary>Returns what to call when the request may have changed with none of the registers changing.</summary>
    public Action Connect(string vector, Func<bool> isRequested, Action? onEntry, params IoRegister[] dependsOn)
    {
        var number = chip.Vectors.ToList().IndexOf(vector);
        sources[number] = new Source(isRequested, onEntry);
        void RefreshThis() => Refresh(number);
        foreach (var register in dependsOn.Distinct())
        {
            register.Changed += RefreshThis;
        }
        return RefreshThis;
    }

    /// <summary>Acknowledges the request of highest priority, and returns its vector's number.</summary>
    public int Take()
    {
        var number = BitOperations.TrailingZeroCount(requested);
        sources[number]!.OnEntry?.Invoke();
        return number;
    }

    public void RefreshAll()
    {
        for (var number = 0; number < sources.Length; number++)
        {
            Refresh(number);
        }
    }

    private void Refresh(int number)
    {
        if (sources[number]?.IsRequested() == true)
        {
            requested |= 1UL << number;
            clock.AskForAttention();
        }
        else
        {
            requested &= ~(1UL << number);
        }
    }

    private sealed record Source(Func<bool> IsRequested, Action? OnEntry);
}
