using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// The "2-wire Serial Interface" as the only master of its bus. A byte takes 9 bits at the rate of TWBR and TWPS, and a
/// START or STOP takes one. Not modelled: the bits on SCL and SDA, slave modes, and arbitration.
/// </summary>
internal sealed class Twi : IOnChipPeripheral
{
    private const int BitsPerByte = 9;
    private const int NoAddress = -1;
    private const byte IdleBus = 0xFF;
    private const byte NoOwnAddress = 0xFE;

    private readonly TwiDescription description;
    private readonly ChipParts parts;
    private readonly IoRegister bitRate, data, ownAddress;
    private readonly Bit interruptFlag, acknowledgeEnable, start, stop, writeCollision, enable;
    private readonly BitField prescaler, statusBits;
    private readonly Clock.Alarm stepEnd;
    private readonly PowerGate power;

    private Status status;
    private Step step;
    private int addressed = NoAddress;

    public Twi(TwiDescription description, ChipParts parts)
    {
        (this.description, this.parts) = (description, parts);
        Bus.AddPins(parts.WireOf(description.Clock), parts.WireOf(description.Data));
        var io = parts.Io;
        bitRate = io.Register("TWBR");
        data = io.Register("TWDR");
        ownAddress = io.Register("TWAR");
        interruptFlag = io.Bit("TWINT").AsFlag();
        acknowledgeEnable = io.Bit("TWEA");
        start = io.Bit("TWSTA");
        stop = io.Bit("TWSTO");
        writeCollision = io.Bit("TWWC").AsReadOnly();
        enable = io.Bit("TWEN");
        prescaler = io.Field("TWPS");
        statusBits = io.Field("TWS").AsReadOnly();
        power = new PowerGate(parts, "PRTWI", ["TW"]);
        stepEnd = power.CreateAlarm("twi", FinishStep);
        parts.Interrupts.ConnectLevel("TWI", interruptFlag, io.Bit("TWIE"));

        enable.Register.Written += AnnounceStart;
        enable.Register.Written += Control;
        enable.Register.Written += CheckForSlaveMode;
        ownAddress.Written += CheckForSlaveMode;
        data.WritableBits = 0;
        data.Written += value =>
        {
            writeCollision.IsSet = !interruptFlag.IsSet;
            data.Value = interruptFlag.IsSet ? value : data.Value;
        };
    }

    // The tables of status codes for the master transmitter and master receiver modes.
    private enum Status : byte
    {
        Started = 0x08,
        Restarted = 0x10,
        WriteAddressAcknowledged = 0x18,
        WriteAddressRefused = 0x20,
        WriteAcknowledged = 0x28,
        WriteRefused = 0x30,
        ReadAddressAcknowledged = 0x40,
        ReadAddressRefused = 0x48,
        ReadAcknowledged = 0x50,
        ReadLast = 0x58,
        Idle = 0xF8,
    }

    private enum Step
    {
        Start,
        Stop,
        Address,
        Write,
        Read,
    }

    public I2cBus Bus { get; } = new();

    /// <summary>Zero until one has been called.</summary>
    public int LatestAddress { get; private set; }

    // "Bit Rate Generator Unit": 16 + 2 * TWBR * 4^TWPS.
    private int CyclesPerBit => 16 + ((2 * bitRate.Value) << (2 * prescaler.Value));

    private II2cDevice? Device => Bus.Find(addressed);

    public void Reset()
    {
        power.Reset();
        (data.Value, ownAddress.Value) = (IdleBus, NoOwnAddress);
        ReleaseBus();
    }

    public void Persist(StateArchive archive)
    {
        archive.Child("power", power);
        archive.Child("bus", Bus);
        archive.Value("status", ref status);
        archive.Value("step", ref step);
        archive.Value("addressed", ref addressed);
    }

    private void Control(byte value)
    {
        parts.Claim(description.Clock, PinOwners.I2c, isOutput: enable.IsSet ? false : null);
        parts.Claim(description.Data, PinOwners.I2c, isOutput: enable.IsSet ? false : null);
        if (!enable.IsSet)
        {
            stepEnd.Cancel();
            ReleaseBus();
        }
        else if (interruptFlag.IsSetIn(value) && !stepEnd.IsSet)
        {
            BeginNextStep();
        }
    }

    private void AnnounceStart(byte written)
    {
        if (start.IsSet)
        {
            Bus.AskForStart();
        }
    }

    // Masters set TWEA too, and some give themselves an address. A slave does both and leaves the bus idle.
    private void CheckForSlaveMode(byte written)
    {
        var hasAddress = ownAddress.Value is not (0 or NoOwnAddress);
        if (hasAddress && enable.IsSet && acknowledgeEnable.IsSet && status == Status.Idle && !stepEnd.IsSet)
        {
            parts.Io.WarnOnce("TWI slave mode is not modelled: no master will call the address in TWAR.");
        }
    }

    private void BeginNextStep()
    {
        Step? next = stop.IsSet ? Step.Stop : start.IsSet ? Step.Start : status switch
        {
            Status.Started or Status.Restarted => Step.Address,
            >= Status.WriteAddressAcknowledged and <= Status.WriteRefused => Step.Write,
            Status.Idle => null,
            _ => Step.Read,
        };
        if (next is { } chosen)
        {
            step = chosen;
            ShowStatus(Status.Idle);
            stepEnd.SetAfter(CyclesPerBit * (step is Step.Start or Step.Stop ? 1 : BitsPerByte));
        }
    }

    private void FinishStep()
    {
        if (step == Step.Stop)
        {
            stop.IsSet = false;
            ReleaseBus();
            // A START that was asked for meanwhile follows now.
            BeginNextStep();
            return;
        }

        status = step switch
        {
            Step.Start => SendStart(),
            Step.Address => SendAddress(),
            Step.Write => Device?.Write(data.Value) == true ? Status.WriteAcknowledged : Status.WriteRefused,
            _ => ReceiveByte(),
        };
        ShowStatus(status);
        interruptFlag.IsSet = true;
    }

    private Status SendStart()
    {
        Device?.Restart();
        addressed = NoAddress;
        return status == Status.Idle ? Status.Started : Status.Restarted;
    }

    private Status SendAddress()
    {
        var (address, isRead) = (data.Value >> 1, (data.Value & 1) != 0);
        LatestAddress = address;
        if (!Bus.Call(address, isRead))
        {
            return isRead ? Status.ReadAddressRefused : Status.WriteAddressRefused;
        }
        addressed = address;
        return isRead ? Status.ReadAddressAcknowledged : Status.WriteAddressAcknowledged;
    }

    private Status ReceiveByte()
    {
        data.Value = Device?.Read() ?? IdleBus;
        return acknowledgeEnable.IsSet ? Status.ReadAcknowledged : Status.ReadLast;
    }

    private void ReleaseBus()
    {
        Device?.Finish();
        (addressed, status) = (NoAddress, Status.Idle);
        ShowStatus(status);
    }

    private void ShowStatus(Status shown) => statusBits.Value = (int)shown >> 3;
}
