using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Checking;

/// <summary>A task or a run of a handler, and its transfers as it meant them.</summary>
/// <param name="slot">Of the bookmark that says where it last began to send.</param>
internal sealed class Writer(int slot)
{
    private int highNibble;
    private long latestCharacterAt;

    public int Slot => slot;

    public Sender Sender { get; private set; } = Sender.Hardware;

    public Operation Operation { get; private set; }

    public bool IsHalfway { get; set; }

    /// <summary>Whether its latest transfer left the address where it wants its next character.</summary>
    public bool IsPlaced { get; private set; }

    /// <summary>The time between the latest two transfers if both were its characters, and else 0.</summary>
    public long Pace { get; private set; }

    public long LatestEdgeAt { get; set; } = Duration.LongAgo;

    /// <summary>What it has sent since another last did.</summary>
    public (long Pulses, bool HasSetAddress, bool HasWritten) Run { get; set; }

    /// <summary>When another last took over.</summary>
    public long CutAt { get; private set; }

    /// <summary>The latest of its own edges before that.</summary>
    public long LeftAt { get; private set; }

    public long PulsesBefore { get; private set; }

    public int AddressBefore { get; private set; }

    /// <summary>Whether it raised E, and another lowered it with other levels on the bus.</summary>
    public bool LostItsPulse { get; set; }

    /// <summary>Whether the other's first pulse was lost.</summary>
    public bool WasCutWhileBusy { get; set; }

    /// <summary>From its return to the end of its next transfer: who came in between.</summary>
    public Writer? Intruder { get; set; }

    /// <summary>Whether that one moved the address under what may be a string.</summary>
    public bool IsDisplaced { get; set; }

    public void Begin(Sender sender) =>
        (Sender, IsHalfway, IsPlaced, LostItsPulse, Intruder, Pace, latestCharacterAt, LatestEdgeAt) =
        (sender, false, false, false, null, 0, 0, Duration.LongAgo);

    /// <param name="isBusHalfway">An initialisation's single nibbles leave only the sender's own count odd.</param>
    public void Suspend(long pulses, int address, long time, bool isBusHalfway)
    {
        (PulsesBefore, AddressBefore, CutAt, LeftAt) = (pulses, address, time, LatestEdgeAt);
        (IsHalfway, latestCharacterAt) = (IsHalfway && isBusHalfway, 0);
    }

    /// <summary>True when the pulse ends a byte.</summary>
    public bool Take(in Pulse pulse, bool isFourBit)
    {
        Run = Run with { Pulses = Run.Pulses + 1 };
        (IsHalfway, Operation) = (isFourBit && !(IsHalfway && pulse.Operation == Operation), pulse.Operation);
        if (IsHalfway)
        {
            highNibble = pulse.Nibble;
            return false;
        }
        if (pulse.Operation is Operation.DataWrite)
        {
            (Pace, latestCharacterAt) = (latestCharacterAt == 0 ? 0 : pulse.FellAt - latestCharacterAt, pulse.FellAt);
            (IsPlaced, Run) = (true, Run with { HasWritten = true });
        }
        else if (pulse.Operation is Operation.InstructionWrite)
        {
            var instruction = new Instruction(isFourBit ? (byte)(highNibble << 4 | pulse.Nibble) : pulse.Lines);
            IsPlaced = instruction.IsClearOrHome || instruction.Kind >= InstructionKind.SetCgramAddress;
            (Pace, latestCharacterAt, Run) = (0, 0, Run with { HasSetAddress = Run.HasSetAddress || IsPlaced });
        }
        return true;
    }
}
