using RenodeLcd.Circuit;
using RenodeLcd.Lcd.Sources;

namespace RenodeLcd.Lcd.Tests;

/// <summary>A firmware whose clock and call stack a test sets. The address of each function is its index.</summary>
internal sealed class StubSource(params string?[] symbols) : FirmwareSource
{
    public Accuracy Clock { get; set; } = Accuracy.Exact;

    public uint[] Stack { get; set; } = [];

    /// <summary>Where every call led, for functions that left the stack by a jump.</summary>
    public uint? Callee { get; set; }

    public bool HasDirections { get; set; } = true;

    public double? Volts { get; set; }

    public override double? HighVolts => Volts;

    public Sender Sender { get; set; }

    /// <summary>The debug data of each address, as "inner lcd.c:3,outer main.c:9".</summary>
    public Dictionary<uint, string> Lines { get; } = [];

    public int SourceQuestions { get; private set; }

    public override Accuracy Accuracy => Clock;

    public override bool KnowsDirections => HasDirections;

    protected override Sender RunningSender => Sender;

    protected override string? NameInterrupt(int number) => number == 1 ? "INT0" : null;

    protected override IReadOnlyList<SourceFrame> FindSource(uint address)
    {
        SourceQuestions++;
        return !Lines.TryGetValue(address, out var text) ? [] :
        [
            .. text.Split(',').Select(frame => frame.Split(' ', ':'))
                .Select(parts => new SourceFrame(parts[0], SourceLine.Deserialize($"{parts[2]}:{parts[1]}"))),
        ];
    }

    protected override int GetCallStack(Span<uint> addresses)
    {
        var depth = Math.Min(Stack.Length, addresses.Length);
        Stack.AsSpan(0, depth).CopyTo(addresses);
        return depth;
    }

    protected override uint? CalleeOf(uint callSite) => Callee;

    protected override string? FindSymbol(uint address) => symbols.ElementAtOrDefault((int)address);
}
