namespace RenodeLcd.Circuit;

/// <summary>
/// The slaves' side of SCL and SDA (UM10204, 3.1.4 to 3.1.6), for firmware that makes I2C by toggling pins. It takes
/// any speed. Not emulated: clock stretching and 10-bit addresses.
/// </summary>
internal sealed class I2cPins(I2cBus bus, Wire clock, Wire data, bool hasPullUps) : IPersistent
{
    private const int NoAddress = -1;
    private const int DataBits = 8;

    private Lead? dataLead;
    private Phase phase;
    private int address = NoAddress;
    private int clocks;
    private byte shifter;
    private bool isPullingLow;
    private bool wasAcknowledged;
    private bool wasClockHigh;

    // Snapshots hold these numbers.
    private enum Phase
    {
        Idle = 0,
        Address = 1,
        Writing = 2,
        Reading = 3,
    }

    public Wire Clock { get; } = clock;

    public Wire Data { get; } = data;

    private II2cDevice? Device => bus.Find(address);

    public void Attach()
    {
        if (dataLead is not null)
        {
            return;
        }
        Clock.Port.Timeline.Quietly(() =>
        {
            dataLead = Data.Attach();
            dataLead.Edge += FollowData;
            var clockLead = Clock.Attach();
            clockLead.Drive = new Drive(WeakPullUps: hasPullUps ? Clock.Mask : 0);
            clockLead.Edge += FollowClock;
            PullData(isPullingLow);
        });
        wasClockHigh |= phase is Phase.Idle && Clock.IsHigh;
    }

    public void Join(byte firstByte) =>
        (phase, clocks, shifter, wasClockHigh) = (Phase.Address, DataBits, firstByte, true);

    public void Persist(StateArchive archive)
    {
        archive.Value("phase", ref phase);
        archive.Value("address", ref address);
        archive.Value("clocks", ref clocks);
        archive.Value("shifter", ref shifter);
        archive.Value("wasAcknowledged", ref wasAcknowledged);
        archive.Value("isPullingLow", ref isPullingLow);
        if (archive.IsRestoring && dataLead is not null)
        {
            Clock.Port.Timeline.Quietly(() => PullData(isPullingLow));
        }
        archive.Value("wasClockHigh", ref wasClockHigh);
    }

    // This lead hears of a store first, so data that moves in the same store as the clock makes no condition.
    private void FollowData(bool isHigh)
    {
        if (!Clock.IsHigh || !wasClockHigh || isPullingLow)
        {
            return;
        }
        if (isHigh)
        {
            Device?.Finish();
        }
        else
        {
            Device?.Restart();
            bus.AskForStart();
        }
        (phase, address, clocks) = (isHigh ? Phase.Idle : Phase.Address, NoAddress, 0);
    }

    private void FollowClock(bool isHigh)
    {
        wasClockHigh = isHigh;
        if (phase is Phase.Idle)
        {
            return;
        }
        if (!isHigh)
        {
            PutOutNextBit();
        }
        else if (++clocks > DataBits)
        {
            wasAcknowledged = !Data.IsHigh || isPullingLow;
        }
        else if (phase is not Phase.Reading)
        {
            shifter = (byte)(shifter << 1 | (Data.IsHigh ? 1 : 0));
        }
    }

    private void PutOutNextBit()
    {
        if (clocks == DataBits)
        {
            PullData(phase is not Phase.Reading && TakeByte());
            return;
        }
        if (clocks > DataBits)
        {
            BeginByte();
        }
        PullData(phase is Phase.Reading && (shifter << clocks & 0x80) == 0);
    }

    private bool TakeByte()
    {
        if (phase is Phase.Writing)
        {
            return Device?.Write(shifter) == true;
        }
        var isAnswered = bus.Call(shifter >> 1, isRead: (shifter & 1) != 0);
        (address, phase) = isAnswered ? (shifter >> 1, phase) : (NoAddress, Phase.Idle);
        bus.UnansweredByHand = isAnswered ? null : shifter >> 1;
        return isAnswered;
    }

    private void BeginByte()
    {
        clocks = 0;
        phase = phase switch
        {
            Phase.Address => (shifter & 1) != 0 ? Phase.Reading : Phase.Writing,
            Phase.Reading when !wasAcknowledged => Phase.Idle,
            _ => phase,
        };
        if (phase is Phase.Reading)
        {
            shifter = Device?.Read() ?? byte.MaxValue;
        }
    }

    private void PullData(bool isLow)
    {
        isPullingLow = isLow;
        dataLead!.Drive = new Drive(Low: isLow ? Data.Mask : 0, WeakPullUps: hasPullUps ? Data.Mask : 0);
    }
}
