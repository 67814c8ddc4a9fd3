using RenodeLcd.Avr;
using static RenodeLcd.Avr.Operation;

namespace RenodeLcd.Cli;

/// <summary>Reads an AVR's program without running it. Code addresses count words.</summary>
internal sealed class AvrCode(FirmwareImage firmware)
{
    private const int LargestFlash = 256 * 1024;
    private const int StackLow = 0x5D;
    private const int StackHigh = 0x5E;
    private const int LongestStartUp = 200;

    private readonly byte[] flash = ImageContents.Flash(firmware, 0, LargestFlash);

    /// <summary>Up to the last byte that is not erased.</summary>
    public int Bytes => flash.AsSpan().LastIndexOfAnyExcept(byte.MaxValue) + 1;

    /// <summary>How many entries of this width the image begins with. Jumps behind the table count too.</summary>
    public int CountVectors(int wordsEach)
    {
        // A linker that relaxes turns JMP into RJMP and NOP.
        bool IsVector(int at) => At(at).Instruction.Operation switch
        {
            Jmp => wordsEach == 2,
            Rjmp or Reti => wordsEach == 1 || At(at + 1).Instruction.Operation is Nop,
            _ => false,
        };
        return Enumerable.Range(0, flash.Length).TakeWhile(index => IsVector(index * wordsEach)).Count();
    }

    /// <summary>As the start-up code sets it. The smallest chips have only its low half.</summary>
    public int? FirstStackPointer()
    {
        var registers = new int?[32];
        int? low = null, high = null;
        foreach (var each in Reachable().Take(LongestStartUp).TakeWhile(each => each.Operation is not (Call or Rcall)))
        {
            switch (each)
            {
                case { Operation: Ldi }:
                    registers[each.D] = each.R;
                    break;
                case { Operation: Out or Sts, K: StackLow }:
                    low ??= registers[each.D];
                    break;
                case { Operation: Out or Sts, K: StackHigh }:
                    high ??= registers[each.D];
                    break;
            }
        }
        return ((high ?? 0) << 8) | low;
    }

    /// <summary>From an address on, through jumps, past branches and calls, up to a return. It may never end.</summary>
    public IEnumerable<Instruction> Straight(int at)
    {
        while (At(at) is ({ Operation: not (Illegal or Ret or Reti or Ijmp or Eijmp) } instruction, var words))
        {
            yield return instruction;
            at = instruction.Operation is Jmp or Rjmp ? Target(instruction) : at + words;
        }
    }

    /// <summary>All that jumps, calls and branches lead to from reset, which leaves out tables and text.</summary>
    public IEnumerable<Instruction> Reachable()
    {
        var seen = new HashSet<int>();
        var pending = new Stack<int>([0]);
        while (pending.TryPop(out var at))
        {
            if (!seen.Add(at) || At(at) is not ({ Operation: not Illegal } instruction, var words))
            {
                continue;
            }
            yield return instruction;
            if (instruction.Operation is Jmp or Rjmp or Call or Rcall or Brbs or Brbc)
            {
                pending.Push(Target(instruction));
            }
            if (instruction.Operation is Cpse or Sbrc or Sbrs or Sbic or Sbis)
            {
                pending.Push(at + words + At(at + words).Words);
            }
            if (instruction.Operation is not (Jmp or Rjmp or Ret or Reti or Ijmp or Eijmp))
            {
                pending.Push(at + words);
            }
        }
    }

    // In 8 KiB of flash a relative jump may go round the end.
    private int Target(Instruction jump) => flash.Length <= 8 * 1024 ? jump.K & 0xFFF : jump.K;

    private (Instruction Instruction, int Words) At(int address) => InstructionSet.Find(Word(address)) is { } pattern
        ? (pattern.Decode(Word(address), Word(address + 1), address), pattern.Words)
        : (new(Illegal, Cycles: 0), 1);

    private ushort Word(int address) => address >= 0 && address < flash.Length / 2
        ? (ushort)(flash[2 * address] | (flash[(2 * address) + 1] << 8))
        : ushort.MaxValue;
}
