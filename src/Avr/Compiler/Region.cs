namespace RenodeLcd.Avr;

/// <summary>
/// Instructions that become one method, with the loops, calls and returns among them. It works out where the allowance
/// is tested, and which flags matter where.
/// </summary>
internal sealed class Region
{
    private const int MostExpectedReturns = 6;

    private readonly Dictionary<int, Node> byAddress = [];

    /// <param name="arrivals">The addresses to which code outside the region often leads.</param>
    public Region(List<Node> nodes, HashSet<int> arrivals)
    {
        Nodes = nodes;
        nodes.Sort(static (left, right) => right.Address - left.Address);
        nodes.ForEach(node => byAddress.Add(node.Address, node));
        foreach (var node in nodes)
        {
            Link(node, node.Target);
            Link(node, node.IsCall ? Node.Nowhere : node.Next);
        }
        ExpectReturns();
        foreach (var node in nodes)
        {
            node.IsEntry |= node.IsCheckpoint || node.Predecessors != 1 || arrivals.Contains(node.Address);
        }
        FindLiveFlags();
    }

    /// <summary>From the highest address down, so that each comes after its successors, checkpoints aside.</summary>
    public List<Node> Nodes { get; }

    public Node? At(int address) => byAddress.TryGetValue(address, out var node) ? node : null;

    private void Link(Node from, int address)
    {
        if (At(address) is { } to)
        {
            from.Successors.Add(to);
            to.Predecessors++;
            to.IsCheckpoint |= from.CallsOut || to.Address <= from.Address;
        }
    }

    // A guess, which the code tests: a return leads back to one of the calls from which it can be reached.
    private void ExpectReturns()
    {
        var calls = Nodes.FindAll(node => node.IsCall && At(node.Next) is not null);
        calls.Sort(static (left, right) => right.Executions.CompareTo(left.Executions));
        foreach (var call in calls)
        {
            At(call.Next)!.IsEntry |= call.Target != call.Next;
            Follow(call.Target == call.Next ? Node.Nowhere : call.Target, call.Next, []);
        }

        void Follow(int address, int returnAddress, HashSet<int> seen)
        {
            for (; At(address) is { } node && seen.Add(address); address = node.Next)
            {
                if (node.Instruction.Operation == Operation.Ret && node.Successors.Count < MostExpectedReturns)
                {
                    Link(node, returnAddress);
                }
                Follow(node.IsCall ? Node.Nowhere : node.Target, returnAddress, seen);
            }
        }
    }

    // When a checkpoint's test fails, the interpreter takes over. A flag may be stale there only if the interpreter is
    // sure to overwrite it before it stops. So the flag must be overwritten before the next checkpoint, and the test
    // before must have left the cycles for getting that far.
    private void FindLiveFlags()
    {
        foreach (var node in Nodes)
        {
            var (live, reach) = (FlagsForExits(node), 0);
            foreach (var next in node.Successors)
            {
                live |= next.IsCheckpoint ? LooseFlags.All : next.LiveFlags;
                reach = Math.Max(reach, next.IsCheckpoint ? 0 : next.Reach);
            }
            node.LiveFlags = node.UsedFlags | (live & ~node.OverwrittenFlags);
            node.Reach = node.Instruction.Cycles + node.ExtraCycles + reach;
        }
        foreach (var node in Nodes)
        {
            var (live, need) = (FlagsForExits(node), 0);
            foreach (var next in node.Successors)
            {
                live |= next.LiveFlags;
                var isExact = node.CallsOut || next.LiveFlags == LooseFlags.All;
                need = Math.Max(need, !next.IsCheckpoint ? next.Need : isExact ? 0 : next.Reach);
            }
            node.LiveFlags = node.IsCheckpoint ? node.LiveFlags : node.UsedFlags | (live & ~node.OverwrittenFlags);
            node.Need = node.Instruction.Cycles + node.ExtraCycles + need;
        }
    }

    private int FlagsForExits(Node node) => IsOutside(node.Next) || IsOutside(node.Target) ? LooseFlags.All : 0;

    private bool IsOutside(int address) => address != Node.Nowhere && At(address) is null;
}
