using RenodeLcd.State;

namespace RenodeLcd.Avr;

internal enum Parity
{
    None,
    Even = 2,
    Odd = 3,
}

/// <summary>
/// The USART in asynchronous mode. It passes whole bytes, each at the end of its frame; TXD stays at its idle level.
/// The far end is taken to use the same format, so there are no frame or parity errors.
/// </summary>
internal sealed class Usart : IOnChipPeripheral
{
    // Input beyond this is dropped.
    private const int MostWaitingBytes = 65536;

    // Two in the receive buffer and one in the shift register.
    private const int ReceiverCapacity = 3;
    private const int EightDataBits = 3;

    private readonly UsartDescription description;
    private readonly ChipParts parts;
    private readonly IoRegister baudRateLow, baudRateHigh;
    private readonly Bit receiveComplete, transmitComplete, dataRegisterEmpty, dataOverrun;
    private readonly Bit receiverEnable, transmitterEnable, doubleSpeed, twoStopBits;
    private readonly BitField characterSize, parityMode;
    private readonly Clock.Alarm frameSent, frameReceived;
    private readonly PowerGate power;
    private readonly Queue<byte> waiting = new();
    private readonly Queue<byte> received = new(ReceiverCapacity);

    private byte transmitBuffer;
    private byte transmitShifter;

    // At first so long ago that cycle 0 does not follow it.
    private long sharedAddressReadAt = -2;

    public Usart(UsartDescription description, ChipParts parts)
    {
        (this.description, this.parts) = (description, parts);
        var (io, n) = (parts.Io, description.Suffix);
        baudRateLow = io.Register($"UBRR{n}L");
        baudRateHigh = io.Register($"UBRR{n}H");
        baudRateHigh.WritableBits = 0x0F;
        receiveComplete = io.Bit($"RXC{n}").AsReadOnly();
        transmitComplete = io.Bit($"TXC{n}").AsFlag();
        dataRegisterEmpty = io.Bit($"UDRE{n}").AsReadOnly();
        dataOverrun = io.Bit($"DOR{n}").AsReadOnly();
        receiverEnable = io.Bit($"RXEN{n}");
        transmitterEnable = io.Bit($"TXEN{n}");
        doubleSpeed = io.Bit($"U2X{n}");
        twoStopBits = io.Bit($"USBS{n}");
        characterSize = io.Field($"UCSZ{n}");
        parityMode = io.Field($"UPM{n}");
        // No frame is ever faulty, and the clock's polarity counts only in the synchronous modes.
        io.AcceptAsZero($"FE{n}", $"UPE{n}", $"PE{n}", $"RXB8{n}");
        io.Accept($"UCPOL{n}");
        io.Bit($"TXB8{n}").OnOneWritten(() =>
        {
            if (DataBits > 8)
            {
                io.WarnOnce("The USART's ninth bit, TXB8, is not modelled: only eight are passed on.");
            }
        });
        power = new PowerGate(parts, $"PRUSART{n}", [$"UCSR{n}", $"UBRR{n}", $"UDR{n}"]);
        frameSent = power.CreateAlarm($"usart{n}Sent", FinishSending);
        frameReceived = power.CreateAlarm($"usart{n}Received", FinishReceiving);

        var prefix = description.VectorPrefix;
        parts.Interrupts.ConnectLevel($"{prefix}_RX", receiveComplete, io.Bit($"RXCIE{n}"));
        parts.Interrupts.ConnectLevel($"{prefix}_UDRE", dataRegisterEmpty, io.Bit($"UDRIE{n}"));
        parts.Interrupts.ConnectFlag($"{prefix}_TX", transmitComplete, io.Bit($"TXCIE{n}"));

        var data = io.Register($"UDR{n}");
        data.Source = () => received.TryPeek(out var value) ? value : (byte)0;
        data.WasRead += TakeReceived;
        data.Written += Send;
        receiverEnable.Register.Changed += FollowEnables;
        if (io.FindBit("URSEL") is { } registerSelect)
        {
            ShareAddress(registerSelect);
        }
    }

    /// <summary>Raised at the end of the stop bit.</summary>
    public event Action<byte>? Transmitted;

    public long BaudRate => parts.Clock.OscillatorHertz / parts.Clock.Divisor / CyclesPerBit;

    public bool IsReceiverEnabled => receiverEnable.IsSet;

    public bool IsEnabled => receiverEnable.IsSet || transmitterEnable.IsSet;

    public int StopBits => twoStopBits.IsSet ? 2 : 1;

    public Parity Parity => parityMode.Value >= (int)Parity.Even ? (Parity)parityMode.Value : Parity.None;

    private int DataBits => Math.Min(5 + characterSize.Value, 9);

    private int CyclesPerBit => (((baudRateHigh.Value << 8) | baudRateLow.Value) + 1) * (doubleSpeed.IsSet ? 8 : 16);

    private int CyclesPerFrame => CyclesPerBit * (1 + DataBits + (Parity == Parity.None ? 0 : 1) + StopBits);

    /// <summary>Bytes arrive back to back at the baud rate, and wait while the receiver is disabled.</summary>
    public void Receive(byte value)
    {
        if (waiting.Count < MostWaitingBytes)
        {
            waiting.Enqueue(value);
            StartReceiving();
        }
    }

    public void Reset()
    {
        power.Reset();
        received.Clear();
        dataRegisterEmpty.IsSet = true;
        characterSize.Value = EightDataBits;
    }

    public void Persist(StateArchive archive)
    {
        archive.Child("power", power);
        archive.Value("transmitBuffer", ref transmitBuffer);
        archive.Value("transmitShifter", ref transmitShifter);
        archive.Value("sharedAddressReadAt", ref sharedAddressReadAt);
        archive.Queue("waiting", waiting);
        archive.Queue("received", received);
    }

    // ATmega16, "Accessing UBRRH/UCSRC Registers": URSEL steers a write, and a second read in a row gives UCSRC.
    private void ShareAddress(Bit registerSelect)
    {
        var (format, highBits) = (registerSelect.Register, baudRateHigh.WritableBits);
        baudRateHigh.WritableBits = 0;
        baudRateHigh.Written += value =>
        {
            if (registerSelect.IsSetIn(value))
            {
                parts.Io.Write(format, value);
            }
            else
            {
                baudRateHigh.Value = (byte)(value & highBits);
            }
        };
        baudRateHigh.Source = () => parts.Clock.Now == sharedAddressReadAt + 1
            ? (byte)(format.Value | registerSelect.Mask)
            : baudRateHigh.Value;
        baudRateHigh.WasRead += () => sharedAddressReadAt = parts.Clock.Now;
    }

    private void FollowEnables()
    {
        bool? idleLevel = transmitterEnable.IsSet ? true : null;
        parts.Claim(description.Transmit, PinOwners.Uart, idleLevel, isOutput: idleLevel);
        parts.Claim(description.Receive, PinOwners.Uart, isOutput: receiverEnable.IsSet ? false : null);
        if (receiverEnable.IsSet)
        {
            StartReceiving();
        }
        else
        {
            frameReceived.Cancel();
            received.Clear();
            receiveComplete.IsSet = dataOverrun.IsSet = false;
        }
    }

    private void Send(byte value)
    {
        if (transmitterEnable.IsSet && dataRegisterEmpty.IsSet)
        {
            transmitBuffer = value;
            dataRegisterEmpty.IsSet = false;
            if (!frameSent.IsSet)
            {
                StartSending();
            }
        }
    }

    private void StartSending()
    {
        transmitShifter = Truncate(transmitBuffer);
        dataRegisterEmpty.IsSet = true;
        frameSent.SetAfter(CyclesPerFrame);
    }

    private void FinishSending()
    {
        var sent = transmitShifter;
        if (dataRegisterEmpty.IsSet)
        {
            transmitComplete.IsSet = true;
        }
        else
        {
            StartSending();
        }
        Transmitted?.Invoke(sent);
    }

    private void StartReceiving()
    {
        if (receiverEnable.IsSet && waiting.Count > 0 && !frameReceived.IsSet)
        {
            frameReceived.SetAfter(CyclesPerFrame);
        }
    }

    private void FinishReceiving()
    {
        var value = Truncate(waiting.Dequeue());
        if (received.Count < ReceiverCapacity)
        {
            received.Enqueue(value);
            receiveComplete.IsSet = true;
        }
        else
        {
            dataOverrun.IsSet = true;
        }
        StartReceiving();
    }

    private void TakeReceived()
    {
        received.TryDequeue(out _);
        dataOverrun.IsSet = false;
        receiveComplete.IsSet = received.Count > 0;
    }

    private byte Truncate(byte value) => (byte)(value & ((1 << DataBits) - 1));
}
