namespace RenodeLcd.Lcd.Checking;

/// <summary>
/// Makes of the pulses, lost ones too, the bytes that the firmware meant. On four wires an initialisation begins with a
/// wake-up of the nibbles 0, 2 and 3, single or in pairs, that means no more than "4 bits". The first other nibble ends
/// a byte, such as 0x28 or 0x0C, and so shows where bytes begin.
/// </summary>
internal sealed class Framing(CheckContext context) : IPersistent
{
    private const int OneLineFunctionSet = 0x20;

    // How many times longer the wait before a byte is, at least, than the one between its nibbles.
    private const int PairRatio = 4;

    private Operation latest;

    // The latest four, the newest lowest.
    private ushort nibbles;

    // How many of the wake-up's nibbles were 2: none, one, or more.
    private int twos;
    private long wokeAt = Duration.LongAgo;
    private long latestAt = Duration.LongAgo;

    public bool IsWaking { get; private set; }

    /// <summary>True from the wake-up until the first data.</summary>
    public bool IsInitialising { get; private set; }

    public bool IsHalfway { get; private set; }

    /// <summary>The byte that the latest pulse ended.</summary>
    public byte Value { get; private set; }

    /// <summary>From the pulse before the latest to the latest.</summary>
    public long Gap { get; private set; }

    /// <summary>Whether the wake-up that just ended held a Function Set for one line, which looks alike.</summary>
    public bool AskedForOneLine => twos > 1 && nibbles >> 8 == OneLineFunctionSet;

    public bool HasFourWires => !context.Wires.HasEightDataLines;

    public void Restart() => (IsWaking, IsInitialising, IsHalfway, nibbles, twos) = (true, true, false, 0, 0);

    /// <summary>Whether what the controller began at this time was its reading of the wake-up.</summary>
    public bool WasWakingAt(long time) => time <= wokeAt;

    /// <summary>Whether this pulse is the second of the byte that is half sent.</summary>
    public bool IsPartner(in Pulse pulse) => IsHalfway && pulse.Operation == latest;

    /// <summary>True when the pulse ends a byte.</summary>
    /// <param name="isFourBit">The mode that the firmware has chosen, where it has the wires for both.</param>
    public bool Take(in Pulse pulse, bool isFourBit)
    {
        var isSecond = IsPartner(pulse);
        var gapBefore = Gap;
        (latest, Gap, latestAt) = (pulse.Operation, pulse.FellAt - latestAt, pulse.FellAt);
        if (IsWaking && HasFourWires)
        {
            if (ContinuesWakeUp(pulse))
            {
                wokeAt = pulse.FellAt;
                return false;
            }
            // Where 2 and 0 came as a pair and this one after a wait, it begins a byte, such as 0x40 or 0x80.
            var followsPair = (byte)nibbles == OneLineFunctionSet && Gap / PairRatio > gapBefore;
            isSecond = pulse.Operation is Operation.InstructionWrite && !followsPair;
        }

        IsWaking = false;
        IsInitialising &= pulse.Operation is Operation.InstructionWrite or Operation.StatusRead || context.IsSettling;
        isFourBit |= HasFourWires;
        nibbles = (ushort)(nibbles << 4 | pulse.Nibble);
        IsHalfway = isFourBit && !isSecond;
        Value = isFourBit ? (byte)nibbles : pulse.Lines;
        if (HasFourWires && isSecond && pulse.Operation is Operation.InstructionWrite
            && new Instruction(Value).IsEightBitFunctionSet)
        {
            Restart();
            wokeAt = pulse.FellAt;
        }
        return !IsHalfway && !IsWaking;
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("latest", ref latest);
        archive.Value("nibbles", ref nibbles);
        Gap = archive.Value("gap", Gap);
        archive.Value("twos", ref twos);
        archive.Value("wokeAt", ref wokeAt);
        archive.Value("latestAt", ref latestAt);
        IsWaking = archive.Value("isWaking", archive.IsRestoring ? context.IsSettling : IsWaking);
        IsInitialising = archive.Value("isInitialising", archive.IsRestoring ? context.IsSettling : IsInitialising);
        IsHalfway = archive.Value("isHalfway", IsHalfway);
    }

    private bool ContinuesWakeUp(in Pulse pulse)
    {
        if (pulse.Operation is Operation.StatusRead
            || pulse.Nibble != 0 && context.MayBeStray(pulse.Operation, pulse.Lines))
        {
            return true;
        }
        if (pulse.Operation is not Operation.InstructionWrite)
        {
            return context.IsSettling;
        }
        // 0x38 is more of the wake-up, and so is anything before the bus can have become 4 bits wide.
        if (pulse.Nibble is not (0 or 2 or 3) && (nibbles & 0xF) != 3 && (twos > 0 || context.Interface.IsFourBit))
        {
            return false;
        }
        nibbles = (ushort)(nibbles << 4 | pulse.Nibble);
        twos = Math.Min(twos + (pulse.Nibble == 2 ? 1 : 0), 2);
        return true;
    }
}
