using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Checking;

/// <summary>
/// The controller has one phase and one address counter for all who write to it. A driver may well hand its bytes from
/// the main program to a handler, so a change of sender is no fault. It is one when the first sender comes back and
/// goes on where it left off, though whole transfers of another have come in between.
/// </summary>
internal sealed class InterruptionRules(CheckContext context)
{
    // A handler that polls the busy flag out of step may never return.
    private const long LongestWaitForReturn = 500 * Duration.Millisecond;

    // Beyond its pace, how long a string may rest before or after an interruption.
    private const long StringSlack = 5 * Duration.Millisecond;

    private readonly Writer[] writers = [.. Enumerable.Range(0, Bookmark.Slots).Select(slot => new Writer(slot))];
    private readonly InterruptionReport report = new(context);

    private Writer? current;
    private Writer? previous;
    private Pins levelsAtRise;
    private long pulses;

    private bool IsFourBit => context.Interface.IsFourBit;

    private int PulsesInByte => IsFourBit ? 2 : 1;

    // One number for the counter and the RAM that it points into. It is only ever compared.
    private int Address => context.Controller.AddressCounter * 2 + (context.Controller.AddressesCgram ? 1 : 0);

    public void HostWasReset()
    {
        (current, previous) = (null, null);
        foreach (var writer in writers)
        {
            writer.Begin(Sender.Hardware);
        }
    }

    public void EnableRose(long time)
    {
        levelsAtRise = context.Wires.Levels;
        Follow(time);
    }

    public void CheckPulse(in Pulse pulse, bool isAccepted)
    {
        // Whoever lowers E on the levels that it rose with only ends the pulse of the one who raised it.
        if ((levelsAtRise ^ context.Wires.SettledLevels).HasAny(Pins.Address | Pins.Data) && current is { } raiser)
        {
            Follow(pulse.FellAt);
            raiser.LostItsPulse = current != raiser;
        }
        if (current is not { } writer)
        {
            return;
        }
        writer.LatestEdgeAt = pulse.FellAt;
        if (writer.Run.Pulses == 0 && previous is not null)
        {
            previous.WasCutWhileBusy = !isAccepted;
        }
        CheckResumedByte(writer, pulse);
        CheckEndlessPoll(writer, pulse);
        pulses++;
        if (writer.Take(pulse, IsFourBit) && pulse.Operation is not Operation.StatusRead)
        {
            CheckResumedString(writer, pulse.Operation);
        }
    }

    private void Follow(long time)
    {
        var sender = context.IsSettling || !context.Findings.IsEnabled(Rule.InterruptedWrite)
            ? Sender.Hardware
            : context.Display.Source.FindSender();
        if (sender == Sender.Hardware)
        {
            HostWasReset();
            return;
        }
        if (sender != current?.Sender)
        {
            Switch(sender, time);
        }
        current!.LatestEdgeAt = time;
    }

    private void Switch(Sender sender, long time)
    {
        var next = WriterFor(sender);
        if (current is not null && next != current)
        {
            context.Display.Source.SetBookmark(next.Slot);
            current.Suspend(pulses, Address, time, context.Interface.IsHalfway);
        }
        if (next.Sender == sender)
        {
            Resume(next, current!, time);
        }
        else
        {
            next.Begin(sender);
            next.IsHalfway = context.Interface.IsHalfway && (current is null || current == next);
        }
        next.Run = default;
        (previous, current) = (current == next ? null : current, next);
    }

    private Writer WriterFor(Sender sender)
    {
        var oldest = writers[0];
        foreach (var writer in writers)
        {
            if (writer.Sender.IsSameCodeAs(sender))
            {
                return writer;
            }
            oldest = writer.LatestEdgeAt < oldest.LatestEdgeAt ? writer : oldest;
        }
        return oldest;
    }

    private void Resume(Writer writer, Writer intruder, long time)
    {
        var isTask = !intruder.Sender.IsHandler;
        // A state machine sends what is left of the byte, and no more than a pulse or a byte each time that it runs.
        var isWhole = (pulses - writer.PulsesBefore) % PulsesInByte == 0 && intruder.Run.Pulses >= PulsesInByte;
        (writer.Intruder, writer.IsDisplaced) = (null, false);
        if (!isTask && !isWhole)
        {
            writer.IsHalfway = context.Interface.IsHalfway;
        }
        else if (writer.LostItsPulse && intruder.Run.Pulses > 1)
        {
            report.Byte(writer, intruder, Cut.InPulse);
        }
        else if (writer.IsHalfway)
        {
            report.Byte(writer, intruder, Cut.BetweenNibbles);
        }
        else if (writer.WasCutWhileBusy && !isTask && intruder.Run.Pulses > PulsesInByte)
        {
            report.Byte(writer, intruder, Cut.WhileBusy);
        }
        else
        {
            (writer.Intruder, writer.IsDisplaced) = (intruder, IsDisplaced(writer, intruder, time));
        }
        writer.LostItsPulse = false;
    }

    private bool IsDisplaced(Writer writer, Writer intruder, long time)
    {
        if (!writer.IsPlaced || Address == writer.AddressBefore)
        {
            return false;
        }
        var (before, after) = (writer.CutAt - writer.LeftAt, time - intruder.LatestEdgeAt);
        if (intruder.Run.HasSetAddress && (intruder.Run.HasWritten || !intruder.Sender.IsHandler))
        {
            return Math.Min(before, after) <= writer.Pace + StringSlack;
        }
        // Anything less may be the next in a queue that both serve, unless it fell into a string at full pace.
        return intruder.Sender.IsHandler && !context.Wires.IsBehindExpander
            && Math.Max(before, after) <= 2 * writer.Pace;
    }

    // The intruder left RS as it needed it, after the other had set it for its first nibble.
    private void CheckResumedByte(Writer writer, in Pulse pulse)
    {
        if (writer is { Intruder: { } intruder, IsHalfway: true, Run.Pulses: 1 } && pulse.Operation != writer.Operation)
        {
            report.Byte(writer, intruder, Cut.BeforePulse);
            writer.Intruder = null;
        }
    }

    private void CheckEndlessPoll(Writer writer, in Pulse pulse)
    {
        if (previous is { IsHalfway: true } waiting && writer.Sender.IsHandler
            && pulse.Operation is Operation.StatusRead && waiting.Operation is not Operation.StatusRead
            && !writer.Run.HasWritten && pulse.FellAt - waiting.CutAt > LongestWaitForReturn)
        {
            report.Byte(waiting, writer, Cut.BetweenNibbles, hasReturned: false);
            waiting.Begin(Sender.Hardware);
        }
    }

    private void CheckResumedString(Writer writer, Operation operation)
    {
        if (writer is { Intruder: { } intruder, IsDisplaced: true } && operation is Operation.DataWrite)
        {
            if (writer.WasCutWhileBusy)
            {
                report.Byte(writer, intruder, Cut.WhileBusy);
            }
            else
            {
                report.String(writer, intruder);
            }
        }
        writer.Intruder = null;
    }
}
