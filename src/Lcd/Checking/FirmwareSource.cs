namespace RenodeLcd.Lcd.Checking;

/// <summary>
/// A running firmware. Places a finding in the innermost function that is more than a way to the pins.
/// </summary>
internal abstract class FirmwareSource : SignalSource
{
    private const int DeepestStack = 16;
    private const int MostFunctions = 6;

    private readonly uint[] stack = new uint[DeepestStack];
    private readonly Dictionary<uint, (string? Name, bool IsPlumbing)> functions = [];

    // Unwinding is slow, and the driver is nearly always one of the two innermost functions.
    public override uint? FindPlace() =>
        FramesFromDriver(deepest: 2) is [var near, ..] && !FunctionAt(near).IsPlumbing ? near
        : FramesFromDriver(DeepestStack) is [var far, ..] ? far
        : null;

    public override IReadOnlyList<string> FindFunctions() =>
    [
        .. FramesFromDriver(DeepestStack).ToArray().Select(address => FunctionAt(address).Name)
            .TakeWhile(name => name is not null).Take(MostFunctions)!,
    ];

    /// <summary>Call when another firmware may have been loaded.</summary>
    public virtual void ForgetSymbols() => functions.Clear();

    /// <summary>Fills in the current instruction's address, then its callers'. Returns how many there are.</summary>
    protected abstract int GetCallStack(Span<uint> addresses);

    protected abstract string? FindSymbol(uint address);

    /// <summary>Where the call at a caller's address led, if that is known.</summary>
    protected virtual uint? CalleeOf(uint callSite) => null;

    private ReadOnlySpan<uint> FramesFromDriver(int deepest)
    {
        var frames = stack.AsSpan(0, GetCallStack(stack.AsSpan(0, deepest)));
        for (var depth = 0; depth < frames.Length; depth++)
        {
            if (FunctionAt(frames[depth]).IsPlumbing)
            {
                continue;
            }
            // A driver function that ended in a jump to the plumbing is off the stack, but its caller still names it.
            if (depth > 0 && CalleeOf(frames[depth]) is { } callee && FunctionAt(callee) is (not null, false))
            {
                frames[--depth] = callee;
            }
            return frames[depth..];
        }
        return frames;
    }

    private (string? Name, bool IsPlumbing) FunctionAt(uint address)
    {
        if (!functions.TryGetValue(address, out var function))
        {
            var name = FindSymbol(address) is { Length: > 0 } symbol ? FunctionNames.Readable(symbol) : null;
            functions[address] = function = (name, name is not null && FunctionNames.IsPlumbing(name));
        }
        return function;
    }
}
