namespace RenodeLcd.Lcd.Checking;

/// <summary>KS0066U, "Initializing" and "Initializing by Instruction"; the KS0066's "Function Set".</summary>
internal sealed class InitialisationRules(CheckContext context) : IPersistent
{
    // Hitachi's wait after the second of its three Function Sets.
    private const long SecondWait = 100 * Duration.Microsecond;

    // A stray pulse and three nibbles at most come before a Function Set is whole.
    private const int MostSettlingWrites = 4;

    // One more than the Function Sets of that sequence, where their count stops.
    private const int PastHitachisSequence = 4;

    private long poweredAt;
    private bool hasPolledReady;
    private int settlingWrites;
    private bool hasFunctionSet;
    private bool hasOtherInstruction;
    private int eightBitSetsInRow;
    private long latestSetAt;
    private long firstGap;

    private enum Mistake
    {
        NotFirst,
        ChangedLater,
        ShortWait,
        NoFunctionSet,
        StillEightBit,
    }

    public void PowerOn(long time) => (poweredAt, hasPolledReady, hasFunctionSet) = (time, false, false);

    public void Restart()
    {
        context.IsSettling = true;
        (settlingWrites, hasOtherInstruction, eightBitSetsInRow) = (0, false, 0);
    }

    public void CheckPulse(in Pulse pulse, bool isAccepted)
    {
        var busy = context.Controller.Busy;
        var required = Math.Max(context.Spec.PowerOnWait, context.Spec.Times.PowerOn);
        var measured = pulse.NeededAt - poweredAt;
        if (measured < required && !hasPolledReady)
        {
            if (pulse.Operation is Operation.StatusRead)
            {
                hasPolledReady = !busy.IsSetAt(pulse.FellAt);
            }
            else if (!context.MayBeStray(pulse.Operation, pulse.Lines))
            {
                ReportPowerOnWait(measured, required, isAccepted);
            }
        }
        if (context.IsSettling && !pulse.Operation.IsRead() && ++settlingWrites > MostSettlingWrites)
        {
            context.IsSettling = false;
        }
        // A 4-bit bus takes one 0x3 or two to make a Function Set, so which of the three comes next is unknown.
        if (context.Interface.IsFourBit)
        {
            eightBitSetsInRow = PastHitachisSequence;
        }
    }

    public void CheckTransfer(Operation operation, byte value, long time)
    {
        var instruction = new Instruction(value);
        if (operation is Operation.InstructionWrite && instruction.Kind is InstructionKind.FunctionSet)
        {
            CheckFunctionSet(instruction, time);
            return;
        }

        eightBitSetsInRow = 0;
        hasOtherInstruction |= !context.MayBeStray(operation, value);
        if (operation is Operation.DataWrite && !context.IsSettling)
        {
            CheckReadyForData();
        }
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("poweredAt", ref poweredAt);
        archive.Value("hasPolledReady", ref hasPolledReady);
        archive.Value("settlingWrites", ref settlingWrites);
        archive.Value("hasFunctionSet", ref hasFunctionSet);
        archive.Value("hasOtherInstruction", ref hasOtherInstruction);
        archive.Value("eightBitSetsInRow", ref eightBitSetsInRow);
        archive.Value("latestSetAt", ref latestSetAt);
        archive.Value("firstGap", ref firstGap);
    }

    private void ReportPowerOnWait(long measured, long required, bool isAccepted)
    {
        var accuracy = context.Accuracy;
        context.HasLostPulseInDoubt |=
            !isAccepted && accuracy.Judge(measured, context.Spec.Times.PowerOn) is Severity.Warning;
        context.TooShort(Rule.PowerOnWait, measured, required, accuracy)?.Explain(
            $"A transfer {(isAccepted ? "may be lost on a real display" : "was ignored")}: it came "
            + $"{accuracy.Describe(measured)} after power-on, "
            + $"and {context.PartAtSupply} needs {Duration.Format(required)}.",
            "Wait 50 ms after reset before the first pulse.");
    }

    private void CheckFunctionSet(Instruction instruction, long time)
    {
        var (function, current) = (instruction.Function, context.Controller.Function);
        // The 0x3 with which an initialisation starts again carries no N and F of its own.
        var isRestart = function.EightBit
            && (!context.Wires.HasEightDataLines || function is { TwoLines: false, TallFont: false });
        if (hasOtherInstruction && !hasFunctionSet)
        {
            context.Warning(Rule.InitSequence, (int)Mistake.NotFirst)?.Explain(
                "Another instruction came before the first Function Set. "
                + "The KS0066 then keeps its number of lines and its font.",
                Cures.WakeUp(context));
        }
        else if (hasOtherInstruction && !isRestart && !context.IsSettling
            && function != current with { EightBit = function.EightBit })
        {
            context.Warning(Rule.InitSequence, (int)Mistake.ChangedLater)?.Explain(
                $"Function Set (0x{instruction.Code:X2}) changed the number of lines or the font "
                + "after other instructions, which the datasheets forbid.",
                "Choose both once, before any other instruction.");
        }

        hasOtherInstruction &= hasFunctionSet && !isRestart && !context.IsSettling;
        hasFunctionSet = true;
        context.IsSettling = false;
        CheckWaits(function, time);
    }

    // Three in a row are Hitachi's sequence. Samsung and Sitronix ask for one or two, with ordinary waits.
    private void CheckWaits(Function function, long time)
    {
        var gap = time - latestSetAt;
        latestSetAt = time;
        eightBitSetsInRow = function.EightBit ? Math.Min(eightBitSetsInRow + 1, PastHitachisSequence) : 0;
        if (eightBitSetsInRow == 2)
        {
            firstGap = gap;
        }
        else if (eightBitSetsInRow == 3 && !context.Spec.Chip.HasI2c)
        {
            var (which, measured, required) = firstGap < Cures.FirstWait
                ? ("first", firstGap, Cures.FirstWait)
                : ("second", gap, SecondWait);
            if (measured < required && context.Accuracy.Judge(measured, required) is Severity.Error)
            {
                context.Warning(Rule.InitSequence, (int)Mistake.ShortWait)?.Explain(
                    $"The wait after the {which} 0x3 of the initialisation was {Duration.Format(measured)}, "
                    + $"and Hitachi asks for {Duration.Format(required)}. "
                    + "It matters after a reset or on a slowly rising supply.",
                    "Wait 4.1 ms after the first 0x3 and 100 µs after the second.");
            }
        }
    }

    private void CheckReadyForData()
    {
        if (!context.Interface.IsFourBit && !context.Wires.HasEightDataLines)
        {
            context.ErrorUnlessInDoubt(Rule.InitSequence, (int)Mistake.StillEightBit)?.Explain(
                "Data was written in 8-bit mode, but only the 4 lines D4 to D7 are wired, "
                + "so each nibble became a character."
                + (hasFunctionSet ? "" : " The display was never initialised."),
                Cures.WakeUp(context));
        }
        else if (!hasFunctionSet)
        {
            context.Warning(Rule.InitSequence, (int)Mistake.NoFunctionSet)?.Explain(
                "Data was written before any Function Set, which relies on the power-on reset having worked.",
                Cures.WakeUp(context));
        }
    }
}
