using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// Marks the places on the stack where a call or an interrupt put a return address. Data that only looks like one has
/// no mark, and a mark that longjmp left behind is dropped once its bytes are overwritten.
/// </summary>
internal sealed class CallStack(Chip chip, byte[] memory) : IPersistent
{
    public const int NoMark = 0;

    // By the address of the return address's first byte: a word address inside the instruction that was left.
    private readonly int[] marks = new int[chip.SramEnd + 2 - chip.ReturnAddressBytes];

    /// <summary>For compiled code, which enters and leaves by itself.</summary>
    public int[] Marks => marks;

    public void Enter(int stackPointer, int origin)
    {
        if ((uint)(stackPointer + 1) < (uint)marks.Length)
        {
            marks[stackPointer + 1] = origin;
        }
    }

    public void Leave(int stackPointer) => Enter(stackPointer, NoMark);

    /// <summary>Gives byte addresses, innermost first, and returns how many.</summary>
    public int Walk(int stackPointer, Span<uint> addresses)
    {
        var count = 0;
        for (var place = stackPointer + 1; place < marks.Length && count < addresses.Length; place++)
        {
            if (marks[place] != NoMark && IsIntact(place))
            {
                addresses[count++] = 2 * (uint)marks[place];
            }
        }
        return count;
    }

    /// <summary>The place of the highest frame below the stack pointer, which is another stack's. 0 if none.</summary>
    public int FindFrameBelow(int stackPointer)
    {
        var place = Math.Min(stackPointer + 1, marks.Length);
        do
        {
            place = marks.AsSpan(0, place).LastIndexOfAnyExcept(NoMark);
        }
        while (place > 0 && !IsIntact(place));
        return Math.Max(place, 0);
    }

    public void Clear() => Array.Clear(marks);

    public void Persist(StateArchive archive) => archive.Values<int>("marks", marks);

    // An interrupt returns to its mark, and a call to the word after it.
    private bool IsIntact(int place) => ReturnAddressAt(place) - marks[place] is 0 or 1;

    private int ReturnAddressAt(int place)
    {
        var address = 0;
        foreach (var part in memory.AsSpan(place, chip.ReturnAddressBytes))
        {
            address = (address << 8) | part;
        }
        return address;
    }
}
