namespace RenodeLcd.Cli;

/// <summary>
/// The recorded display may be faster than the model, and what it answered to a poll is the better evidence.
/// </summary>
internal sealed class RecordedBusyFlag(Display display)
{
    private readonly long[] lastSeenBusy = new long[display.Channels.Count];

    /// <param name="enables">Those whose pulse may be a poll.</param>
    /// <param name="answer">The data lines during it.</param>
    public void Follow(Pins enables, Pins answer, long time)
    {
        for (var index = 0; index < lastSeenBusy.Length; index++)
        {
            var channel = display.Channels[index];
            var busy = channel.Controller.Busy;
            var isPoll = enables.HasAny(channel.Enable)
                && display.Wires.Levels.ToOperation() is Operation.StatusRead && !channel.Interface.IsHalfway;
            if (!isPoll || !busy.IsSetAt(time))
            {
                continue;
            }
            if (answer.HasAny(Pins.DB7))
            {
                lastSeenBusy[index] = time;
            }
            else
            {
                busy.Set(busy.Since, Math.Max(0, lastSeenBusy[index] - busy.Since), busy.Cause, busy.Instruction);
            }
        }
    }
}
