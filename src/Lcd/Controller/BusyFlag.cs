namespace RenodeLcd.Lcd.Controller;

internal enum BusyCause
{
    PowerOn,
    Instruction,
    DataWrite,
    DataRead,
}

/// <summary>KS0066U, "Busy Flag": the latest internal operation, and the time that it takes.</summary>
internal sealed class BusyFlag : IPersistent
{
    public long Since { get; private set; } = Duration.LongAgo;

    public long Until { get; private set; } = Duration.LongAgo;

    public BusyCause Cause { get; private set; }

    /// <summary>The instruction, where that is the cause.</summary>
    public Instruction Instruction { get; private set; }

    public void Set(long time, long duration, BusyCause cause, Instruction instruction = default) =>
        (Since, Until, Cause, Instruction) = (time, time + duration, cause, instruction);

    public bool IsSetAt(long time) => time < Until;

    public void Persist(StateArchive archive)
    {
        Since = archive.Value("since", Since);
        Until = archive.Value("until", Until);
        Cause = archive.Value("cause", Cause);
        Instruction = new(archive.Value("instruction", Instruction.Code));
    }
}
