namespace RenodeLcd.Circuit;

/// <summary>A look at a CPU between two instructions.</summary>
/// <param name="Stack">The current instruction's address, then its callers'.</param>
/// <param name="Registers">A hash of them.</param>
internal sealed record CpuSample(uint[] Stack, int Registers, bool IsAsleep, bool IsInHandler, bool AreInterruptsOff);

/// <summary>A chip whose run is over, and which may be run on and tampered with to learn what it is doing.</summary>
internal interface IProbedChip
{
    /// <summary>Cheap enough for every read of a port. It differs between two calls of one routine.</summary>
    int Place { get; }

    /// <summary>Each I2C master's bus, with the address that it called last, or 0.</summary>
    IEnumerable<(I2cBus Bus, int Address)> LatestCalls { get; }

    CpuSample Sample();

    void Run(long nanoseconds);

    /// <summary>Hears of each access outside the stack and the handlers, and whether it writes. Null ends it.</summary>
    void Watch(Action<bool>? accessed);
}
