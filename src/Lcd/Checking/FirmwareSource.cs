using RenodeLcd.Circuit;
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
    private readonly Dictionary<uint, KnownPlace> functions = [];
    private readonly SavedStack[] bookmarks = [.. Enumerable.Range(0, Bookmark.Slots).Select(_ => new SavedStack())];
    private readonly SavedStack busStart = new();
    private Sender? busSender;
    private Sender latestSender;

    /// <summary>Whether edges come when a serial bus delivers them, whatever the CPU is doing by then.</summary>
    public bool IsBehindBus { get; set; }

    // Unwinding is slow, and a driver on GPIO is nearly always one of the two innermost functions.
    public override uint? FindPlace()
    {
        if (!IsBehindBus && FramesFromDriver(deepest: 2) is [var near, ..] && !FunctionAt(near).IsPlumbing)
        {
            return near;
        }
        return FramesFromDriver(DeepestStack) is [var far, ..] ? far : null;
    }

    public override CallChain FindFunctions()
    {
        var chain = ChainOf(FramesFromDriver(DeepestStack));
        return new([.. chain.Frames.Take(Math.Max(MostFunctions, chain.OwnCall is null ? 0 : chain.OwnDepth + 1))]);
    }

    public override Sender FindSender() => latestSender = PeekSender();

    public override void NoteBusStart()
    {
        busSender = RunningSender;
        busStart.Depth = busSender.Value.IsSameCodeAs(latestSender) ? 0 : GetCallStack(busStart.Addresses);
    }

    public override void SetBookmark(int slot)
    {
        var saved = bookmarks[slot];
        busStart.Addresses.CopyTo(saved.Addresses, 0);
        saved.Depth = busSender is null ? GetCallStack(saved.Addresses) : busStart.Depth;
        saved.Handler = latestSender.Handler;
    }

    public override Bookmark FindBookmark(int slot)
    {
        var saved = bookmarks[slot];
        var addresses = saved.Addresses[..saved.Depth];
        var handler = Array.FindIndex(addresses, address => FunctionAt(address).IsHandler);
        var frames = FromDriver(handler < 0 ? addresses : addresses.AsSpan(..(handler + 1)));
        return new(frames.IsEmpty ? null : frames[0], ChainOf(frames), NameInterrupt(saved.Handler) ?? "");
    }

    // Behind a bus, the CPU may be anywhere by the time that a byte lands.
    public Sender PeekSender() => busSender ?? RunningSender;

    /// <summary>All that places are worked out from. The next question overwrites it.</summary>
    public ReadOnlySpan<uint> PeekCallStack() => stack.AsSpan(0, GetCallStack(stack));

    public string? SymbolAt(uint address) => FindSymbol(address);

    /// <summary>The innermost function at an address, with its line.</summary>
    public string? Describe(uint address) => FunctionAt(address).Inlined?[0].ToString();

    /// <summary>Call when another firmware may have been loaded.</summary>
    public virtual void ForgetSymbols() => functions.Clear();

    protected virtual Sender RunningSender => default;

    protected virtual string? NameInterrupt(int number) => null;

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
            each.Inlined.Skip(depth == 0 && !each.IsPlumbing ? each.PlumbingDepth : 0)),
    ]);

    private ReadOnlySpan<uint> FramesFromDriver(int deepest)
    {
        var frames = stack.AsSpan(0, GetCallStack(stack.AsSpan(0, deepest)));
        return FromDriver(IsBehindBus ? WithoutUnrelatedInterrupts(frames) : frames);
    }

    private ReadOnlySpan<uint> FromDriver(Span<uint> frames)
    {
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

    private KnownPlace FunctionAt(uint address)
    {
        if (!functions.TryGetValue(address, out var function))
        {
            functions[address] = function = FindSymbol(address) is { Length: > 0 } symbol
                ? KnownPlace.Of(FunctionNames.Expand(symbol, FindSource(address)))
                : default;
        }
        return function;
    }

    private sealed class SavedStack
    {
        public uint[] Addresses { get; } = new uint[DeepestStack];

        public int Depth { get; set; }

        public int Handler { get; set; }
    }

    /// <param name="Inlined">The functions at the address, the innermost first and the symbol's last.</param>
    /// <param name="PlumbingDepth">How many of those are only a way to the pins.</param>
    private readonly record struct KnownPlace(
        string? Name, SourceFrame[] Inlined, int PlumbingDepth, bool IsHandler, bool MaySend)
    {
        public bool IsPlumbing => PlumbingDepth == Inlined?.Length;

        public static KnownPlace Of(SourceFrame[] inlined)
        {
            var names = Array.ConvertAll(inlined, frame => frame.Function!);
            // The helpers of a pin routine are plumbing too, but not what was inlined into a handler.
            var belowDriver = names.TakeWhile(name => !FunctionNames.IsDriver(name)).ToList();
            var depth = 1 + belowDriver.FindLastIndex(
                name => FunctionNames.IsPlumbing(name) && !FunctionNames.IsHandler(name));
            depth += names.Skip(depth).TakeWhile(FunctionNames.IsPlumbing).Count();
            return new(
                names[^1], inlined, depth,
                FunctionNames.IsHandler(names[^1]), Array.Exists(names, FunctionNames.MaySend));
        }
    }
}
