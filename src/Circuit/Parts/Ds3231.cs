namespace RenodeLcd.Circuit.Parts;

/// <summary>
/// A DS3231 that has been set and kept by its battery: the counters with their century, two alarms with their flags,
/// and a thermometer in quarters of a degree. A conversion that firmware asks for takes 125 ms. Not emulated: the
/// INT/SQW and 32kHz pins, the effect of the aging offset, and the 64 s that a new temperature may take to show.
/// </summary>
internal sealed class Ds3231 : RealTimeClock
{
    private const int Alarm1 = 0x07, Alarm2 = 0x0B, Control = 0x0E, Status = 0x0F, Temperature = 0x11;
    private const byte Ignored = 0x80, ByWeekday = 0x40, WeekdayBits = 0x0F;
    private const byte Convert = 0x20, RateSelect = 0x18, InterruptControl = 0x04;
    private const byte Alarm1Flag = 0x01, Alarm2Flag = 0x02, Busy = 0x04, Output32kHz = 0x08;
    private const long ConversionTime = 125 * Duration.Millisecond;

    private static readonly byte[] WritableBits = [0x7F, 0x7F, 0x7F, 0x07, 0x3F, 0x9F, 0xFF];

    private readonly Timeline.Alarm conversion;

    public Ds3231(Socket socket) : base(socket, registerCount: 0x13)
    {
        (Registers[Control], Registers[Status]) = (RateSelect | InterruptControl, Output32kHz);
        conversion = socket.Alarm("conversion", EndConversion);
        Adjustable("temperature", "25", text =>
        {
            var quarters = (int)Math.Round(4 * Quantity.Number(text, "temperature", -40, 85, "°C"));
            (Registers[Temperature], Registers[Temperature + 1]) = ((byte)(quarters >> 2), (byte)(quarters << 6));
        });
    }

    protected override void Store(int register, byte value)
    {
        Registers[register] = (byte)(register switch
        {
            <= Year => value & WritableBits[register],
            Control => value | Registers[Control] & Convert,
            // Firmware can clear a flag, but not set it.
            Status => Registers[Status] & (value & (Alarm1Flag | Alarm2Flag) | Busy) | value & Output32kHz,
            >= Temperature => Registers[register],
            _ => value,
        });
        if ((Registers[Control] & Convert) != 0 && !conversion.IsSet)
        {
            Registers[Status] |= Busy;
            conversion.SetAfter(ConversionTime);
        }
    }

    protected override void SecondPassed()
    {
        if (Matches(Alarm1, Seconds) && MatchesFromMinutes(Alarm1 + 1))
        {
            Registers[Status] |= Alarm1Flag;
        }
        if (Registers[Seconds] == 0 && MatchesFromMinutes(Alarm2))
        {
            Registers[Status] |= Alarm2Flag;
        }
    }

    protected override void YearsWrapped() => Registers[Month] ^= Century;

    private bool MatchesFromMinutes(int alarm) =>
        Matches(alarm, Minutes) && Matches(alarm + 1, Hours) && MatchesDay(alarm + 2);

    private bool MatchesDay(int alarm) =>
        (Registers[alarm] & ByWeekday) == 0 ? Matches(alarm, Date) : Matches(alarm, Weekday, WeekdayBits);

    private bool Matches(int alarm, int counter, int bits = 0x7F) =>
        (Registers[alarm] & Ignored) != 0 || (Registers[alarm] & bits) == Registers[counter];

    private void EndConversion()
    {
        Registers[Control] = (byte)(Registers[Control] & ~Convert);
        Registers[Status] = (byte)(Registers[Status] & ~Busy);
    }
}
