using RenodeLcd.Lcd.Sources;

namespace RenodeLcd.Lcd.Checking;

/// <summary>
/// A running firmware. Places a finding in the innermost function that is more than a way to the pins.
/// </summary>
internal abstract class FirmwareSource : SignalSource
{
    private const int DeepestStack = 16;
    private const int MostFunctions = 6;

    private readonly uint[] stack = new uint[DeepestStack];
    private readonly Dictionary<uint, Frame> functions = [];

    /// <summary>Whether edges come when a serial bus delivers them, whatever the CPU is doing by then.</summary>
    public bool IsBehindBus { get; set; }

    // Unwinding is slow, and a driver on GPIO is nearly always one of the two innermost functions.
    public override uint? FindPlace() =>
        !IsBehindBus && FramesFromDriver(deepest: 2) is [var near, ..] && !FunctionAt(near).IsPlumbing ? near
        : FramesFromDriver(DeepestStack) is [var far, ..] ? far
        : null;

    public override CallChain FindFunctions()
    {
        var chain = ChainOf(FramesFromDriver(DeepestStack));
        return new([.. chain.Frames.Take(Math.Max(MostFunctions, chain.OwnCall is null ? 0 : chain.OwnDepth + 1))]);
    }

    /// <summary>Call when another firmware may have been loaded.</summary>
    public virtual void ForgetSymbols() => functions.Clear();

    /// <summary>Fills in the current instruction's address, then its callers'. Returns how many there are.</summary>
    protected abstract int GetCallStack(Span<uint> addresses);

    protected abstract string? FindSymbol(uint address);

    /// <summary>What the debug data has for an address. Only a finding leads to this question.</summary>
    protected virtual IReadOnlyList<SourceFrame> FindSource(uint address) => [];

    /// <summary>Where the call at a caller's address led, if that is known.</summary>
    protected virtual uint? CalleeOf(uint callSite) => null;

    private CallChain ChainOf(ReadOnlySpan<uint> addresses) => new(
    [
        .. addresses.ToArray().Select(FunctionAt).TakeWhile(each => each.Name is not null).SelectMany((each, depth) =>
            each.Inlined.SkipWhile(frame => depth == 0 && !each.IsPlumbing && IsPlumbing(frame))),
    ]);

    private static bool IsPlumbing(SourceFrame frame) => FunctionNames.IsPlumbing(frame.Function!);

    private ReadOnlySpan<uint> FramesFromDriver(int deepest) =>
        FromDriver(stack.AsSpan(0, GetCallStack(stack.AsSpan(0, deepest))));

    private ReadOnlySpan<uint> FromDriver(Span<uint> frames)
    {
        frames = IsBehindBus ? WithoutUnrelatedInterrupts(frames) : frames;
        for (var depth = 0; depth < frames.Length; depth++)
        {
            if (FunctionAt(frames[depth]).IsPlumbing)
            {
                continue;
            }
            // A driver function that ended in a jump to the plumbing is off the stack, but its caller still names it.
            if (depth > 0 && CalleeOf(frames[depth]) is { } callee
                && FunctionAt(callee) is { Name: not null, IsPlumbing: false })
            {
                frames[--depth] = callee;
            }
            return frames[depth..];
        }
        return frames;
    }

    // A byte can land while a UART's or a timer's handler runs, and was then sent by the code that it interrupted.
    private Span<uint> WithoutUnrelatedInterrupts(Span<uint> frames)
    {
        var start = 0;
        for (var depth = 0; depth < frames.Length - 1 && !FunctionAt(frames[depth]).MaySend; depth++)
        {
            start = FunctionAt(frames[depth]).IsHandler ? depth + 1 : start;
        }
        return frames[start..];
    }

    private Frame FunctionAt(uint address)
    {
        if (!functions.TryGetValue(address, out var function))
        {
            functions[address] = function = FindSymbol(address) is { Length: > 0 } symbol
                ? Frame.Of(FunctionNames.Expand(symbol, FindSource(address)))
                : default;
        }
        return function;
    }

    /// <param name="Inlined">The functions at the address, the innermost first and the symbol's last.</param>
    private readonly record struct Frame(
        string? Name, SourceFrame[] Inlined, bool IsPlumbing, bool IsHandler, bool MaySend)
    {
        public static Frame Of(SourceFrame[] inlined) => new(
            inlined[^1].Function, inlined, Array.TrueForAll(inlined, FirmwareSource.IsPlumbing),
            FunctionNames.IsHandler(inlined[^1].Function!),
            Array.Exists(inlined, frame => FunctionNames.MaySend(frame.Function!)));
    }
}
