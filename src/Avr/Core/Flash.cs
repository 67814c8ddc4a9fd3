using System.Buffers.Binary;
using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>Program memory, and the same decoded ahead of time. Decoding is redone only after a change.</summary>
internal sealed class Flash : IPersistent
{
    public const byte ErasedByte = 0xFF;
    private const ushort ErasedWord = 0xFFFF;

    // A skip over a two-word instruction at the very end lands this far beyond it.
    private const int Overrun = 3;

    private readonly Chip chip;
    private readonly byte[] bytes;
    private readonly Instruction[] decoded;
    private readonly HashSet<int> breakpoints = [];
    private bool isStale;
    private bool isWatched;

    public Flash(Chip chip)
    {
        this.chip = chip;
        bytes = new byte[chip.FlashBytes];
        Array.Fill(bytes, ErasedByte);
        decoded = new Instruction[Words + Overrun];
    }

    /// <summary><see cref="Instructions"/> have changed.</summary>
    public event Action? Decoded;

    /// <summary>For compiled code to read.</summary>
    public byte[] Bytes => bytes;

    public int Words => bytes.Length / 2;

    /// <summary>By word address.</summary>
    public Instruction[] Instructions
    {
        get
        {
            if (isStale)
            {
                DecodeAll();
            }
            return decoded;
        }
    }

    /// <summary>Ignores the address bits that the chip does not have, as LPM does.</summary>
    public byte ReadByte(int address) => bytes[address & (bytes.Length - 1)];

    public ushort ReadWord(int wordAddress) =>
        wordAddress < Words ? BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(2 * wordAddress)) : ErasedWord;

    public void Write(int address, ReadOnlySpan<byte> image)
    {
        image.CopyTo(bytes.AsSpan(address));
        isStale = true;
    }

    public void SetBreakpoint(int wordAddress, bool isSet) =>
        isStale |= isSet ? breakpoints.Add(wordAddress) : breakpoints.Remove(wordAddress);

    /// <summary>Decodes the instructions that reach memory by a short cut into forms that report it.</summary>
    public void SetWatched(bool value) => (isStale, isWatched) = (isStale || value != isWatched, value);

    /// <summary>The instruction as written, even if a breakpoint covers it.</summary>
    public Instruction Decode(int wordAddress)
    {
        var (opcode, nextWord) = (ReadWord(wordAddress), ReadWord(wordAddress + 1));
        if (opcode == ErasedWord)
        {
            return new Instruction(Operation.Erased, Cycles: 0);
        }
        if (InstructionSet.Find(opcode) is not { } pattern)
        {
            return new Instruction(Operation.Illegal, Cycles: 0);
        }

        var instruction = InstructionSet.On(chip, pattern.Decode(opcode, nextWord, wordAddress));
        return instruction switch
        {
            { Operation: Operation.Cpse or Operation.Sbrc or Operation.Sbrs or Operation.Sbic or Operation.Sbis } =>
                instruction with { K = wordAddress + 1 + (InstructionSet.Find(nextWord)?.Words ?? 1) },
            { Operation: Operation.Rjmp } when instruction.K == wordAddress =>
                instruction with { Operation = Operation.JumpToSelf },
            { Operation: Operation.Rjmp or Operation.Rcall or Operation.Brbs or Operation.Brbc } =>
                instruction with { K = instruction.K & (Words - 1) },
            { Operation: Operation.Lpm } when isWatched => instruction with { Operation = Operation.WatchedLpm, R = 0 },
            { Operation: Operation.LpmIncrement } when isWatched =>
                instruction with { Operation = Operation.WatchedLpm, R = 1 },
            { Operation: Operation.In or Operation.Out } when isWatched => instruction,
            { Operation: Operation.In, K: AvrCpu.StatusAddress } => instruction with { Operation = Operation.InStatus },
            { Operation: Operation.Out, K: AvrCpu.StatusAddress } =>
                instruction with { Operation = Operation.OutStatus },
            _ => instruction,
        };
    }

    public void Persist(StateArchive archive)
    {
        archive.Values<byte>("bytes", bytes);
        isStale |= archive.IsRestoring;
    }

    private void DecodeAll()
    {
        isStale = false;
        for (var address = 0; address < Words; address++)
        {
            var instruction = breakpoints.Contains(address) ? new(Operation.Breakpoint, Cycles: 0) : Decode(address);
            if (instruction is { Operation: Operation.Brbc, R: Alu.Zero } && instruction.K < address
                && DelayLoop.IsCountdown(decoded.AsSpan(instruction.K..address)))
            {
                instruction = instruction with { Operation = Operation.DelayLoopBranch };
            }
            decoded[address] = instruction;
        }
        Decoded?.Invoke();
    }
}
