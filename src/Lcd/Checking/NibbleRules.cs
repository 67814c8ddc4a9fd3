namespace RenodeLcd.Lcd.Checking;

/// <summary>KS0066U, "Interface with 4-bit MPU": every transfer is two pulses of the same kind.</summary>
internal sealed class NibbleRules(CheckContext context) : IPersistent
{
    private Operation firstHalf;
    private Operation latest;

    // Whether an odd number of pulses of the latest kind came in a row, counting those that were ignored.
    private bool isRunOdd;

    /// <summary>Whether the byte that is being completed joins the halves of two transfers.</summary>
    public bool IsByteTorn { get; private set; }

    private string Cure => "Give every transfer two pulses, busy polls too, and send none while busy. "
        + $"Initialise in the way that recovers from any state. {Cures.WakeUp(context)}";

    public void HostWasReset() => (isRunOdd, IsByteTorn) = (false, context.Interface.IsHalfway);

    public void CheckPulse(in Pulse pulse, bool isAccepted)
    {
        var isFirmwareHalfway = pulse.Operation == latest && isRunOdd;
        (latest, isRunOdd) = (pulse.Operation, context.Interface.IsFourBit && !isFirmwareHalfway);
        if (!context.Interface.IsFourBit)
        {
            IsByteTorn = false;
        }
        else if (isAccepted && context.Interface.IsHalfway)
        {
            CheckSecondHalf(pulse);
        }
        else if (isAccepted)
        {
            CheckFirstHalf(pulse, isFirmwareHalfway);
        }
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("firstHalf", ref firstHalf);
        archive.Value("latest", ref latest);
        archive.Value("isRunOdd", ref isRunOdd);
        IsByteTorn = archive.Value("isByteTorn", IsByteTorn);
    }

    private static string Name(Operation operation) => operation switch
    {
        Operation.InstructionWrite => "an instruction",
        Operation.DataWrite => "a data write",
        Operation.StatusRead => "a status read",
        _ => "a data read",
    };

    // Initialisations send single nibbles of instructions, so only a run of data tells where the firmware's bytes
    // begin.
    private void CheckFirstHalf(in Pulse pulse, bool isFirmwareHalfway)
    {
        firstHalf = pulse.Operation;
        IsByteTorn = isFirmwareHalfway && pulse.Operation is Operation.DataWrite or Operation.DataRead;
        if (IsByteTorn && !context.IsSettling)
        {
            context.ErrorUnlessInDoubt(Rule.NibbleOutOfStep)?.Explain(
                "The controller took the second nibble of a byte for the first of the next: it has counted an odd "
                + "number of pulses where a byte needs 2, so every byte from here on is garbled.",
                Cure);
        }
    }

    private void CheckSecondHalf(in Pulse pulse)
    {
        if (pulse.Operation == firstHalf)
        {
            return;
        }
        IsByteTorn = true;
        // A correct initialisation ends a byte that a reset cut short with its first 0x3, on purpose.
        var isResynchronising = pulse is { Operation: Operation.InstructionWrite, Nibble: 0x3 };
        if (!isResynchronising && !context.IsSettling)
        {
            context.ErrorUnlessInDoubt(Rule.NibbleOutOfStep)?.Explain(
                $"The controller joined half of {Name(firstHalf)} to half of {Name(pulse.Operation)}: the first had 1 "
                + "pulse where it needs 2, so every byte from here on is garbled.",
                Cure);
        }
    }
}
