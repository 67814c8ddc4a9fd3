using System.Globalization;

namespace RenodeLcd.Circuit.Parts;

/// <summary>
/// What the DS1307 and DS3231 share: address 0x68, a register pointer, and seven BCD counters. Reads come from a copy
/// that is taken at each START and when the pointer wraps, and a write to the seconds begins a whole second. Every
/// fourth year is a leap year. The crystal is exact, and any speed of the bus works.
/// </summary>
internal abstract class RealTimeClock : Part, II2cDevice
{
    protected const int Seconds = 0, Minutes = 1, Hours = 2, Weekday = 3, Date = 4, Month = 5, Year = 6;
    protected const byte Century = 0x80;

    private const int Address = 0x68;
    private const int TwelveHour = 0x40, Afternoon = 0x20;

    private static readonly DateTime UsualTime = new(2024, 1, 1, 12, 0, 0, DateTimeKind.Unspecified);
    private static readonly string[] TimeFormats = ["H:mm:ss", "H:mm"];
    private static readonly string[] DateFormats =
        ["yyyy-MM-dd", .. TimeFormats.SelectMany(time => new[] { $"yyyy-MM-dd'T'{time}", $"yyyy-MM-dd {time}" })];

    private readonly byte[] copy = new byte[Year + 1];
    private readonly Timeline.Alarm tick;
    private int pointer;
    private bool hasPointer;

    protected RealTimeClock(Socket socket, int registerCount) : base(socket)
    {
        Registers = new byte[registerCount];
        tick = socket.Alarm("tick", Tick);
        SetDate(UsualTime);
        Adjustable("time", UsualTime.ToString("s", CultureInfo.InvariantCulture), SetTime);
        socket.JoinI2c(Address, this);
    }

    protected byte[] Registers { get; }

    protected virtual bool IsHalted => false;

    public bool Start(bool isRead)
    {
        hasPointer = false;
        TakeCopy();
        return true;
    }

    public bool Write(byte value)
    {
        if (!hasPointer)
        {
            (pointer, hasPointer) = (value, true);
            return true;
        }
        if (pointer < Registers.Length)
        {
            Store(pointer, value);
        }
        if (pointer is Seconds)
        {
            tick.SetAfter(Duration.Second);
        }
        Advance();
        return true;
    }

    public byte Read()
    {
        var value = pointer < copy.Length ? copy[pointer] : pointer < Registers.Length ? Registers[pointer] : (byte)0;
        Advance();
        return value;
    }

    public void Finish() => hasPointer = false;

    public override void Persist(StateArchive archive)
    {
        base.Persist(archive);
        archive.Values<byte>("registers", Registers);
        archive.Values<byte>("copy", copy);
        archive.Value("pointer", ref pointer);
        archive.Value("hasPointer", ref hasPointer);
    }

    /// <summary>Keeps the bits that the register has.</summary>
    protected abstract void Store(int register, byte value);

    protected virtual void SecondPassed()
    {
    }

    protected virtual void YearsWrapped()
    {
    }

    private static byte Bcd(int number) => (byte)(number / 10 << 4 | number % 10);

    private static int Number(int bcd) => (bcd >> 4) * 10 + (bcd & 0x0F);

    private void Advance()
    {
        pointer = pointer + 1 < Registers.Length ? pointer + 1 : 0;
        if (pointer == 0)
        {
            TakeCopy();
        }
    }

    private void TakeCopy() => Array.Copy(Registers, copy, copy.Length);

    private void SetTime(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        if (DateTime.TryParseExact(text, DateFormats, culture, DateTimeStyles.None, out var moment)
            && moment.Year is >= 2000 and <= 2099)
        {
            SetDate(moment);
        }
        else if (!DateTime.TryParseExact(text, TimeFormats, culture, DateTimeStyles.NoCurrentDateDefault, out moment))
        {
            throw new InputException(
                $"'{text}' is not a value for time. Give one from 2000 to 2099, such as 2024-12-31T23:59:50 or 23:59.");
        }
        (Registers[Seconds], Registers[Minutes]) = (Bcd(moment.Second), Bcd(moment.Minute));
        SetHour(moment.Hour);
        tick.SetAfter(Duration.Second);
    }

    // The datasheets leave the first day of the week to the user, and give Sunday as their example.
    private void SetDate(DateTime day) =>
        (Registers[Weekday], Registers[Date], Registers[Month], Registers[Year]) =
        (Bcd((int)day.DayOfWeek + 1), Bcd(day.Day), Bcd(day.Month), Bcd(day.Year % 100));

    private void SetHour(int hour) => Registers[Hours] = (Registers[Hours] & TwelveHour) == 0
        ? Bcd(hour)
        : (byte)(TwelveHour | (hour >= 12 ? Afternoon : 0) | Bcd((hour + 11) % 12 + 1));

    private void Tick()
    {
        if (IsHalted)
        {
            return;
        }
        tick.SetAfter(Duration.Second);
        if (Count(Seconds, 0, 59) && Count(Minutes, 0, 59) && CountHour())
        {
            Count(Weekday, 1, 7);
            var month = Math.Clamp(Number(Registers[Month] & ~Century), 1, 12);
            var days = DateTime.DaysInMonth(2000 + Number(Registers[Year]) % 4, month);
            if (Count(Date, 1, days) && Count(Month, 1, 12, kept: Century) && Count(Year, 0, 99))
            {
                YearsWrapped();
            }
        }
        SecondPassed();
    }

    /// <summary>Returns the carry.</summary>
    private bool Count(int register, int first, int last, int kept = 0)
    {
        var next = Number(Registers[register] & ~kept) + 1;
        Registers[register] = (byte)(Registers[register] & kept | Bcd(next > last ? first : next));
        return next > last;
    }

    private bool CountHour()
    {
        var bits = Registers[Hours];
        var hour = (bits & TwelveHour) == 0
            ? Number(bits)
            : Number(bits & (Afternoon - 1)) % 12 + ((bits & Afternoon) != 0 ? 12 : 0);
        SetHour(hour >= 23 ? 0 : hour + 1);
        return hour >= 23;
    }
}
