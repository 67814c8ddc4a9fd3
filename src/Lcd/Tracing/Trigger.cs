namespace RenodeLcd.Lcd.Tracing;

internal enum TriggerKind
{
    Never,
    Text,

    /// <summary>The first nibble of a data write has been taken, and E is low.</summary>
    MiddleOfByte,

    /// <summary>A data write has been performed.</summary>
    EndOfByte,
}

/// <summary>The moment at which a run is to stop, as on a logic analyser. Every engine stops at the same one.</summary>
internal sealed record Trigger(TriggerKind Kind, string Text = "")
{
    public static Trigger Never { get; } = new(TriggerKind.Never);

    /// <summary>Calls back once, from inside the display's own call; at once if the moment is now.</summary>
    public void Arm(Display display, Action fired)
    {
        void Test()
        {
            if (IsMet(display))
            {
                display.Changed -= Test;
                display.PinsSet -= Test;
                fired();
            }
        }

        if (Kind is TriggerKind.MiddleOfByte)
        {
            display.PinsSet += Test;
        }
        else if (Kind is not TriggerKind.Never)
        {
            display.Changed += Test;
        }
        Test();
    }

    private bool IsMet(Display display) => Kind switch
    {
        TriggerKind.Text => display.Glass.ReadScreen().Shows(Text),
        TriggerKind.MiddleOfByte => display.Channels.Any(channel => channel.Interface.IsHalfway
            && (display.Wires.SettledLevels & ~display.Wires.Levels).HasAny(channel.Enable)
            && display.Wires.SettledLevels.ToOperation() is Operation.DataWrite),
        TriggerKind.EndOfByte => display.History.Latest(1).Any(transfer =>
            transfer is { Operation: Operation.DataWrite, Outcome: Outcome.Performed }),
        _ => false,
    };
}
