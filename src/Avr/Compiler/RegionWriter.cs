using System.Reflection;
using System.Reflection.Emit;

namespace RenodeLcd.Avr;

/// <summary>
/// Turns a region into a method. From each entry it follows the instructions as far as the next entries, with registers
/// in locals and flags as terms. This part has the flow of control.
/// </summary>
internal sealed partial class RegionWriter
{
    // .NET optimises no method beyond 20,000 instructions, 8,000 uses of variables, 2,000 blocks or 60,000 bytes.
    private const double MostInstructions = 19_900;
    private const double MostVariables = 7_900;
    private const double MostBlocks = 1_950;
    private const double MostBytes = 59_900;

    private static readonly Term Self = new(OpCodes.Ldarg_0, null);
    private static readonly Term Memory = new(OpCodes.Ldarg_1, null);
    private static readonly Term Flags = new(OpCodes.Ldarg_2, null);

    private readonly Region region;
    private readonly Chip chip;
    private readonly IoSpace io;
    private readonly DynamicMethod method;
    private readonly ILGenerator il;
    private readonly LocalBuilder allowance;
    private readonly List<LocalBuilder> locals = [];
    private readonly List<Term?> statements = [];
    private readonly List<Term> exits = [];
    private readonly Dictionary<Node, object> labels = [];
    private readonly Stack<Fork> forks = new();
    private CodePath path = null!;
    private int blocks;

    public RegionWriter(Region region, Chip chip, IoSpace io)
    {
        (this.region, this.chip, this.io) = (region, chip, io);
        Type[] parameters =
            [typeof(AvrCpu), typeof(byte).MakeByRefType(), typeof(LooseFlags), typeof(long), typeof(int)];
        method = new($"avr_{2 * region.Nodes[^1].Address:x}", typeof(long), parameters, typeof(AvrCpu), true)
        {
            InitLocals = false,
        };
        il = method.GetILGenerator();
        allowance = il.DeclareLocal(typeof(long));
    }

    private Term AllowanceLeft => new(OpCodes.Ldloc, allowance);

    /// <summary>Null if the region is too large.</summary>
    /// <param name="fullness">Its size, as a share of what is allowed.</param>
    public CompiledCode? TryCompile(AvrCpu cpu, out double fullness)
    {
        var entries = region.Nodes.FindAll(node => node.IsEntry);
        var table = new Label[entries.Count];
        for (var number = 0; number < table.Length; number++)
        {
            labels[entries[number]] = table[number] = il.DefineLabel();
        }
        // The last two parameters of CompiledCode: the allowance, and the number of the entry.
        Write(new(OpCodes.Stloc, allowance, new Term(OpCodes.Ldarg_3, null)));
        Write(new(OpCodes.Switch, table, new Term(OpCodes.Ldarg_S, (byte)4)));
        entries.Reverse();
        entries.ForEach(WriteFrom);
        statements.AddRange(exits);
        Term.Prune(statements);

        var (instructions, variables) = (0, 0);
        foreach (var statement in statements)
        {
            statement?.Emit(il, ref instructions, ref variables);
        }
        fullness = Math.Max(
            Math.Max(instructions / MostInstructions, variables / MostVariables),
            Math.Max(blocks / MostBlocks, il.ILOffset / MostBytes));
        return fullness > 1 ? null : method.CreateDelegate<CompiledCode>(cpu);
    }

    private static Term Call(MethodInfo target, params Term[] arguments) => new(OpCodes.Call, target, arguments);

    private static Term Long(long value) => new(OpCodes.Ldc_I8, value);

    private void Write(Term statement) => statements.Add(statement);

    private void WriteFrom(Node entry)
    {
        path = StartPath();
        Write(Term.Mark((Label)labels[entry]));
        if (entry.IsCheckpoint)
        {
            ExitIf(entry, OpCodes.Blt, AllowanceLeft, Long(Allowance.Of(entry.Need)));
        }
        Follow(WriteInstruction(entry));
        while (forks.TryPop(out var fork))
        {
            path = fork.Path;
            Write(Term.Mark(fork.Label));
            Follow(fork.Address);
        }
    }

    private void Follow(int address)
    {
        while (region.At(address) is { IsEntry: false } node)
        {
            address = WriteInstruction(node);
        }
        if (region.At(address) is { } entry)
        {
            SaveFlags(entry.LiveFlags);
            Spend();
            Branch(OpCodes.Br, (Label)labels[entry]);
        }
        else if (address != Node.Nowhere)
        {
            Exit(address);
        }
    }

    /// <summary>Returns the address at which the path goes on.</summary>
    private int WriteInstruction(Node node)
    {
        var i = node.Instruction;
        switch (i.Operation)
        {
            case Operation.Cpse: return Split(node, this[i.D] ^ this[i.R], isTakenIfZero: true);
            case Operation.Sbrc or Operation.Sbrs: return Split(node, this[i.D] & i.R, i.Operation == Operation.Sbrc);
            case Operation.Sbic or Operation.Sbis:
                SkipPolling(node);
                return Split(node, Load(node, i.D) & i.R, i.Operation == Operation.Sbic);
            case Operation.Brbs or Operation.Brbc:
                return Split(node, TestFlag(i.R), (i.Operation == Operation.Brbs) == (i.R == Alu.Zero));
            case Operation.Rjmp or Operation.Jmp: Charge(node); return i.K;
            case Operation.Ijmp or Operation.Eijmp: return ExitTo(IndirectTarget(i), node);
            case Operation.Rcall or Operation.Call: PushReturnAddress(node); Charge(node); return i.K;
            case Operation.Icall or Operation.Eicall:
                var target = IndirectTarget(i);
                SaveFlags(LooseFlags.All);
                ExitIf(node, OpCodes.Beq, target, node.Next);
                PushReturnAddress(node);
                return ExitTo(target, node);
            case Operation.Ret: return Return(node);
            default:
                WriteOperation(node);
                Charge(node);
                return node.Next;
        }
    }

    // A test of a bit and a jump back to it change nothing, so all turns but the last few can be taken at once.
    private void SkipPolling(Node test)
    {
        if (test is { CallsOut: true, IsCheckpoint: true }
            && region.At(test.Next)?.Instruction is { Operation: Operation.Rjmp } jump && jump.K == test.Address)
        {
            var i = test.Instruction;
            var staying = i.Operation == Operation.Sbic ? i.R : 0;
            var cyclesPerTurn = i.Cycles + jump.Cycles;
            Write(new(OpCodes.Stloc, allowance, Call(
                AvrCpu.Members.SkipPolling, Self, i.D, i.R, staying, cyclesPerTurn, test.Need, AllowanceLeft)));
        }
    }

    private Term IndirectTarget(in Instruction instruction) => Pin(
        instruction.Operation is Operation.Ijmp or Operation.Icall
            ? Pair(Z)
            : (ValueOfRegisterAt(io.Register("EIND").Address) << 16) | Pair(Z));

    // The busier way goes straight on.
    private int Split(Node node, Term test, bool isTakenIfZero)
    {
        Charge(node);
        var taken = path.Fork();
        taken.Cycles += node.ExtraCycles;
        var isMostlyTaken = (region.At(node.Target)?.Executions ?? 0) > (region.At(node.Next)?.Executions ?? 0);
        var label = il.DefineLabel();
        Branch(isTakenIfZero == isMostlyTaken ? OpCodes.Brtrue : OpCodes.Brfalse, label, test);
        forks.Push(isMostlyTaken ? new(label, path, node.Next) : new(label, taken, node.Target));
        path = isMostlyTaken ? taken : path;
        return isMostlyTaken ? node.Target : node.Next;
    }

    private int Return(Node node)
    {
        var target = PopReturnAddress(node);
        Charge(node);
        Spend();
        foreach (var expected in node.Successors)
        {
            Branch(OpCodes.Beq, (Label)labels[expected], target, expected.Address);
        }
        return ExitAfterJump(target, node);
    }

    private int ExitTo(Term target, Node jump)
    {
        Charge(jump);
        return ExitAfterJump(target, jump);
    }

    private int ExitAfterJump(Term target, Node jump)
    {
        Write(new(OpCodes.Stfld, AvrCpu.Members.JumpedFrom, Self, jump.Address));
        Exit(new Term(OpCodes.Not, null, target));
        return Node.Nowhere;
    }

    private void Exit(Term address)
    {
        SaveFlags(LooseFlags.All);
        Write(new(OpCodes.Stfld, AvrCpu.Members.WordAddress, Self, address));
        Write(new(OpCodes.Ret, null, AllowanceAfter(path.Cycles, path.Instructions)));
        blocks++;
        KeepStores();
    }

    /// <summary>Leaves the instruction to the interpreter. Nothing of it may have been written yet.</summary>
    private void ExitIf(Node node, OpCode comparison, Term left, Term right)
    {
        var label = il.DefineLabel();
        Branch(comparison, label, left, right);
        exits.Add(Term.Mark(label));
        blocks++;
        exits.Add(new(OpCodes.Stfld, AvrCpu.Members.WordAddress, Self, node.Address));
        exits.Add(new(OpCodes.Ret, null, AllowanceAfter(path.Cycles, path.Instructions)));
    }

    private void Branch(OpCode code, Label label, params Term[] operands)
    {
        Write(new(code, label, operands));
        KeepStores();
        blocks++;
    }

    /// <summary>The allowance is the last argument, as it stands after the instruction, and comes back anew.</summary>
    private void CallOut(Node node, MethodInfo target, params Term[] arguments)
    {
        var left = AllowanceAfter(path.Cycles + node.Instruction.Cycles, path.Instructions + 1);
        Write(new(OpCodes.Stloc, allowance, Call(target, [Self, .. arguments, left])));
        KeepStores();
        (path.Cycles, path.Instructions) = (-node.Instruction.Cycles, -1);
    }

    private void Charge(Node node) =>
        (path.Cycles, path.Instructions) = (path.Cycles + node.Instruction.Cycles, path.Instructions + 1);

    private void Spend()
    {
        if (path.Cycles != 0 || path.Instructions != 0)
        {
            Write(new(OpCodes.Stloc, allowance, AllowanceAfter(path.Cycles, path.Instructions)));
            (path.Cycles, path.Instructions) = (0, 0);
        }
    }

    private Term AllowanceAfter(int cycles, int instructions) => cycles == 0 && instructions == 0
        ? AllowanceLeft
        : new(OpCodes.Add, null, AllowanceLeft, Long(Allowance.Spending(cycles, instructions)));

    private sealed record Fork(Label Label, CodePath Path, int Address);
}
