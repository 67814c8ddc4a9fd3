using System.Runtime.CompilerServices;

namespace RenodeLcd.Avr;

/// <summary>Runs from one of a region's entries, and returns what is left of the <see cref="Allowance"/>.</summary>
internal delegate long CompiledCode(ref byte memory, LooseFlags flags, long allowance, int entry);

/// <param name="Need">The cycles that must be left before the horizon.</param>
internal sealed record Entry(CompiledCode Code, int Number, int Need);

/// <summary>Counts what the interpreter runs, and has the busiest instructions compiled.</summary>
internal sealed class HotCode(AvrCpu cpu, Chip chip, IoSpace io, int words)
{
    // Compiled code is mostly interpreted just before an event, which compiling it again would not mend. So it takes
    // this many of those runs to count as one.
    private const int RunsOfCompiledCode = 16;

    // A region that came out too large is tried again at this share of the size that should just fit.
    private const double RetryShare = 0.95;

    private readonly Entry?[] entries = new Entry?[words];
    private readonly int[] laps = new int[words];
    private readonly bool[] isCompiled = new bool[words];
    private long allLaps;
    private long pauseEnd;

    public CompilerPolicy Policy { get; set; } = CompilerPolicy.Default;

    /// <summary>By word address, in this lap. The interpreter stops where a lap is full, and at entries.</summary>
    public ushort[] Runs { get; } = new ushort[words];

    /// <summary>By word address: whether the instruction has been seen to reach outside SRAM.</summary>
    public bool[] LeavesSram { get; } = new bool[words];

    public int CompiledRegions { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Entry? EntryAt(int address) => entries[address];

    /// <summary>The interpreter has stopped before an instruction whose lap is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FinishLap(Instruction[] code, int address)
    {
        if (entries[address] is null)
        {
            CountLap(code, address);
        }
        else
        {
            Runs[address] = (ushort)Policy.Lap;
        }
    }

    public void Forget()
    {
        // A large chip's are megabytes, which a new one need not touch.
        if (allLaps > 0)
        {
            Array.Clear(entries);
            Array.Clear(laps);
            Array.Clear(isCompiled);
        }
        Array.Clear(Runs);
        Array.Clear(LeavesSram);
    }

    private void CountLap(Instruction[] code, int address)
    {
        Runs[address] = 0;
        laps[address]++;
        allLaps++;
        // A debugger's watch must see every access.
        if (cpu.Watcher is null && allLaps > Math.Max(Policy.WarmUp, pauseEnd)
            && ExecutionsOf(address) >= Policy.Hot * Policy.Lap && Node.CanBeCompiled(code[address], code))
        {
            Compile(code);
        }
    }

    private long ExecutionsOf(int address) =>
        (((long)laps[address] * Policy.Lap) + Runs[address]) / (isCompiled[address] ? RunsOfCompiledCode : 1);

    // What is compiled together need not hang together, since a region has many entries.
    private void Compile(Instruction[] code)
    {
        var (candidates, busy) = (new List<Node>(), new List<int>());
        for (var address = 0; address < words; address++)
        {
            var isWarm = (laps[address] | Runs[address]) != 0 && ExecutionsOf(address) >= Policy.Warm;
            if (isWarm || isCompiled[address])
            {
                busy.Add(address);
            }
            if (isWarm && entries[address] is null && Node.CanBeCompiled(code[address], code))
            {
                candidates.Add(new(address, code[address], ExecutionsOf(address), CallsOut(code[address], address)));
            }
        }

        for (var size = Policy.LargestRegion; ;)
        {
            var region = Gather(Clusters.Busiest(candidates, size), busy, code);
            if (new RegionWriter(region, chip, io).TryCompile(cpu, out var fullness) is { } compiled)
            {
                Install(region, compiled);
                pauseEnd = region.Nodes.Count < candidates.Count ? allLaps : allLaps + Policy.Pause;
                return;
            }
            size = (int)(RetryShare * region.Nodes.Count / fullness);
        }
    }

    private static Region Gather(List<Node> chosen, List<int> busy, Instruction[] code)
    {
        var (inside, arrivals) = (new HashSet<int>(), new HashSet<int>());
        chosen.ForEach(node => inside.Add(node.Address));
        foreach (var address in busy)
        {
            if (!inside.Contains(address))
            {
                arrivals.Add(Node.NextOf(address, code[address]));
                arrivals.Add(Node.TargetOf(code[address]));
            }
        }
        return new(chosen.ConvertAll(node => new Node(node.Address, node.Instruction, node.Executions, node.CallsOut)),
            arrivals);
    }

    private void Install(Region region, CompiledCode compiled)
    {
        var number = 0;
        foreach (var node in region.Nodes)
        {
            (laps[node.Address], isCompiled[node.Address]) = (0, true);
            Runs[node.Address] = (ushort)(node.IsEntry ? Policy.Lap : 0);
            entries[node.Address] = node.IsEntry ? new Entry(compiled, number++, node.Need) : null;
        }
        CompiledRegions++;
    }

    private bool CallsOut(in Instruction instruction, int address) => instruction.Operation switch
    {
        Operation.Out or Operation.Sbi or Operation.Cbi => true,
        Operation.Bset => instruction.R == Alu.InterruptEnable,
        Operation.In or Operation.Lds => !IsSram(instruction.K) && !IsJustAValue(instruction.K),
        Operation.Sbic or Operation.Sbis => !IsJustAValue(instruction.D),
        Operation.Sts => !IsSram(instruction.K),
        Operation.Ldd or Operation.LdIncrement or Operation.LdDecrement
            or Operation.Std or Operation.StIncrement or Operation.StDecrement => LeavesSram[address],
        _ => false,
    };

    private bool IsSram(int address) => address >= chip.SramStart && address <= chip.SramEnd;

    private bool IsJustAValue(int address) =>
        address is AvrCpu.StackPointerAddress or AvrCpu.StackPointerAddress + 1
        || (address < chip.SramStart && io.ByAddress[address] is { IsModelled: true, IsPlain: true });
}
