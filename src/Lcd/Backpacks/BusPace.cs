namespace RenodeLcd.Lcd.Backpacks;

/// <summary>
/// Gives bytes their time on the wire behind a master that hands over a transfer at once. Real firmware would have
/// waited for the transfer, so the display's clock runs ahead by as much, and the gaps between transfers stay whole.
/// </summary>
internal sealed class BusPace : IPersistent
{
    // Nothing in a display takes longer, so the rest of a longer gap can go to catching up.
    private const long LongestWait = 50 * Duration.Millisecond;

    private long lead;
    private long latestUse;

    /// <summary>The display's time at this time of the machine.</summary>
    public long TimeAt(long machineTime) => machineTime + LeadAt(machineTime);

    /// <summary>Lets bits pass, and gives the display's time after them.</summary>
    public long Pass(int bits, double bitsPerSecond, long machineTime)
    {
        lead = LeadAt(machineTime) + (long)(bits * Duration.Second / bitsPerSecond);
        latestUse = machineTime;
        return machineTime + lead;
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("lead", ref lead);
        archive.Value("latestUse", ref latestUse);
    }

    private long LeadAt(long machineTime) => Math.Clamp(lead - (machineTime - latestUse - LongestWait), 0, lead);
}
