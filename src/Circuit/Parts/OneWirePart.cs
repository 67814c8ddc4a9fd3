using System.Buffers.Binary;

namespace RenodeLcd.Circuit.Parts;

/// <summary>
/// A 1-Wire slave with the bus's pull-up, as far as its ROM commands. A reset is 480 µs low, less 5% for the master's
/// clock; 30 µs after it comes a presence pulse of 120 µs. A slot begins when the master pulls low: 30 µs later the
/// slave samples the line, or ends its 0. The serial number comes from the part's name. Not emulated: overdrive.
/// </summary>
internal abstract class OneWirePart : Part
{
    private const long ShortestReset = 456 * Duration.Microsecond, Presence = 120 * Duration.Microsecond;
    private const long Reaction = 30 * Duration.Microsecond;
    private const byte ReadRom = 0x33, MatchRom = 0x55, SkipRom = 0xCC, SearchRom = 0xF0, AlarmSearch = 0xEC;
    private const int RomBits = 64;

    private readonly byte[] rom = new byte[RomBits / 8];
    private readonly Lead lead;
    private readonly Timeline.Alarm timer;
    private long heldSince = Timeline.Never;
    private Phase phase;
    private int slots;
    private byte shifter;
    private byte function;

    protected OneWirePart(Socket socket, byte family) : base(socket)
    {
        // FNV-1a. A platform file spells - as _, and must get the same code.
        var serial = Name.Replace('-', '_')
            .Aggregate(0xCBF29CE484222325, (hash, next) => (hash ^ next) * 0x100000001B3);
        BinaryPrimitives.WriteUInt64LittleEndian(rom, serial << 8 | family);
        rom[^1] = Crc(rom.AsSpan(..^1));
        timer = socket.Alarm("timer", React);
        lead = socket.Lead("pin");
        lead.Signal = Signal.PullUp;
        lead.Changed += FollowMaster;
    }

    // Snapshots hold these numbers.
    private enum Phase
    {
        Idle = 0,
        AfterReset = 1,
        Present = 2,
        RomCommand = 3,
        SendingRom = 4,
        Matching = 5,
        Searching = 6,
        FunctionCommand = 7,
        Function = 8,
    }

    protected abstract bool HasAlarm { get; }

    public override void Persist(StateArchive archive)
    {
        base.Persist(archive);
        archive.Values<byte>("rom", rom);
        archive.Value("heldSince", ref heldSince);
        archive.Value("phase", ref phase);
        archive.Value("slots", ref slots);
        archive.Value("shifter", ref shifter);
        archive.Value("function", ref function);
    }

    /// <summary>x^8 + x^5 + x^4 + 1, from the least significant bit.</summary>
    protected static byte Crc(ReadOnlySpan<byte> bytes)
    {
        var crc = 0;
        for (var index = 0; index < 8 * bytes.Length; index++)
        {
            crc = crc >> 1 ^ (((crc & 1) != 0) != BitOf(bytes, index) ? 0x8C : 0);
        }
        return (byte)crc;
    }

    /// <summary>Past the end the line is left high.</summary>
    protected static bool BitOf(ReadOnlySpan<byte> bytes, int index) =>
        index >= 8 * bytes.Length || (bytes[index / 8] >> index % 8 & 1) != 0;

    protected abstract void Begin(byte command);

    /// <summary>What it puts in a slot after the command. A 1 leaves the line to the master.</summary>
    protected abstract bool Send(byte command, int slot);

    protected abstract void Receive(byte command, int index, byte value);

    private void FollowMaster()
    {
        var isHeld = lead.ChipSignal is Signal.Low;
        if (isHeld == (heldSince != Timeline.Never))
        {
            return;
        }
        var isReset = !isHeld && Now - heldSince >= ShortestReset;
        heldSince = isHeld ? Now : Timeline.Never;
        if (isReset)
        {
            Enter(Phase.AfterReset);
            timer.SetAfter(Reaction);
        }
        else if (isHeld && phase is not Phase.Idle && !timer.IsSet)
        {
            timer.SetAfter(Reaction);
            lead.Signal = BitToSend() ? Signal.PullUp : Signal.Low;
        }
    }

    // A search has three slots for each bit: the bit, its complement, and the master's choice.
    private bool BitToSend() => phase switch
    {
        Phase.SendingRom => BitOf(rom, slots),
        Phase.Searching => slots % 3 == 2 || BitOf(rom, slots / 3) == (slots % 3 == 0),
        Phase.Function => Send(function, slots),
        _ => true,
    };

    private void React()
    {
        if (phase is Phase.AfterReset)
        {
            Enter(Phase.Present);
            timer.SetAfter(Presence);
            lead.Signal = Signal.Low;
            return;
        }
        EndSlot(lead.IsHigh);
        lead.Signal = Signal.PullUp;
    }

    private void EndSlot(bool bit)
    {
        shifter = (byte)(shifter >> 1 | (bit ? 0x80 : 0));
        var slot = slots;
        slots = Math.Min(slots, int.MaxValue - 1) + 1;
        switch (phase)
        {
            case Phase.Present:
                Enter(Phase.RomCommand);
                break;
            case Phase.RomCommand when slots == 8:
                Enter(shifter switch
                {
                    ReadRom => Phase.SendingRom,
                    MatchRom => Phase.Matching,
                    SkipRom => Phase.FunctionCommand,
                    SearchRom => Phase.Searching,
                    AlarmSearch when HasAlarm => Phase.Searching,
                    _ => Phase.Idle,
                });
                break;
            case Phase.Matching when bit != BitOf(rom, slot):
            case Phase.Searching when slot % 3 == 2 && bit != BitOf(rom, slot / 3):
                Enter(Phase.Idle);
                break;
            case Phase.SendingRom or Phase.Matching when slots == RomBits:
            case Phase.Searching when slots == 3 * RomBits:
                Enter(Phase.FunctionCommand);
                break;
            case Phase.FunctionCommand when slots == 8:
                Enter(Phase.Function);
                Begin(function = shifter);
                break;
            case Phase.Function when slots % 8 == 0:
                Receive(function, slot / 8, shifter);
                break;
        }
    }

    private void Enter(Phase next) => (phase, slots) = (next, 0);
}
