using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>"Accessing 16-bit Registers": a timer's high bytes all pass through one TEMP register.</summary>
internal sealed class TimerRegisters(IoSpace io, bool isSixteenBit) : IOnChipPeripheral
{
    private byte temporary;

    /// <param name="latchesOnRead">False for the compare registers, whose high byte is read directly.</param>
    public void Expose(string name, Func<int> read, Action<int> write, bool latchesOnRead)
    {
        var low = io.Register(isSixteenBit ? name + "L" : name);
        low.Source = () => (byte)read();
        low.Written += value => write((temporary << 8) | value);
        if (!isSixteenBit)
        {
            return;
        }

        var high = io.Register(name + "H");
        high.Source = () => latchesOnRead ? temporary : (byte)(read() >> 8);
        high.Written += value => temporary = value;
        if (latchesOnRead)
        {
            low.WasRead += () => temporary = (byte)(read() >> 8);
        }
    }

    public void Reset() => temporary = 0;

    public void Persist(StateArchive archive) => archive.Value("temporary", ref temporary);
}
