namespace RenodeLcd.Circuit;

/// <summary>The strand of a firmware that is running. The default is a main program without tasks.</summary>
/// <param name="Handler">The number of the interrupt or exception, or 0 outside any.</param>
/// <param name="Activation">Differs from one run of a handler to the next.</param>
/// <param name="Task">Differs between tasks, which have a stack each.</param>
internal readonly record struct Sender(int Handler, int Activation = 0, int Task = 0)
{
    /// <summary>Hardware that needs no CPU, such as DMA.</summary>
    public static Sender Hardware => new(-1);

    public bool IsHandler => Handler > 0;

    /// <summary>Whether both are the same task, or runs of the same handler.</summary>
    public bool IsSameCodeAs(Sender other) => (Handler, Task) == (other.Handler, other.Task);
}
