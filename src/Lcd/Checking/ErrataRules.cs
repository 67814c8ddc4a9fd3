namespace RenodeLcd.Lcd.Checking;

/// <summary>The restrictions that only Samsung's datasheets state.</summary>
internal sealed class ErrataRules(CheckContext context) : IPersistent
{
    private const string HomeAgain = "Send Return Home again straight afterwards";

    private readonly Errata errata = context.Spec.Errata;
    private readonly LcdController controller = context.Controller;
    private bool hasPolled;
    private bool hasReadCgram;
    private bool needsSecondHome;

    private enum HomeMistake
    {
        NotRepeated,
        RepeatedOnTheBeat,
        FragileAddress,
    }

    public void HostWasReset() => (hasPolled, hasReadCgram, needsSecondHome) = (false, false, false);

    public void NoteRead(in Pulse pulse) => hasPolled |= pulse.Operation is Operation.StatusRead;

    public void CheckTransfer(Operation operation, byte value, long time)
    {
        var instruction = new Instruction(operation is Operation.InstructionWrite ? value : (byte)0);
        if ((errata & Errata.BusyFlagRecovery) != 0 && hasPolled)
        {
            CheckRecovery(time - controller.Busy.Until);
        }
        if ((errata & Errata.ShiftAfterCgramRead) != 0)
        {
            CheckShift(operation, instruction);
        }
        if ((errata & Errata.ClearAndHome) != 0)
        {
            CheckClearAndHome(instruction, time);
        }
        hasPolled = false;
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("hasPolled", ref hasPolled);
        archive.Value("hasReadCgram", ref hasReadCgram);
        archive.Value("needsSecondHome", ref needsSecondHome);
    }

    // KS0066U, the note under Table 7: half a clock from the fall of the flag to the E that executes the next
    // instruction.
    private void CheckRecovery(long measured)
    {
        var required = context.Spec.Clocks(0.5);
        if (measured >= 0 && measured < required)
        {
            var accuracy = context.Accuracy;
            context.TooShort(Rule.BusyFlagRecovery, measured, required, accuracy)?.Explain(
                $"E fell {accuracy.Describe(measured)} after the busy flag did; {context.PartAtOscillator} "
                + $"needs half a clock, {Duration.Format(required)}.",
                $"Wait {Cures.SafeHalfClock(context.Spec)} after the busy flag reads low.");
        }
    }

    // KS0066U, "Read data from RAM".
    private void CheckShift(Operation operation, Instruction instruction)
    {
        if (operation is Operation.DataRead)
        {
            hasReadCgram = controller.AddressesCgram;
        }
        else if (instruction.IsClearOrHome || instruction.Kind is InstructionKind.SetDdramAddress)
        {
            hasReadCgram = false;
        }
        else if (instruction.IsDisplayShift && hasReadCgram)
        {
            context.Warning(Rule.ShiftAfterCgramRead)?.Explain(
                $"The display was shifted after a CGRAM read, which the {context.Spec.Chip.Name} may not do correctly.",
                "Set the DDRAM address between the read and the shift.");
        }
    }

    // KS0066, "Restrictions on execution of Display Clear and Cursor Home instructions".
    private void CheckClearAndHome(Instruction instruction, long time)
    {
        var isHome = instruction.Kind is InstructionKind.ReturnHome;
        if (needsSecondHome && !isHome)
        {
            context.Warning(Rule.HomeErratum, (int)HomeMistake.NotRepeated)?.Explain(
                $"{controller.Busy.Instruction.Name} on a shifted display was not followed by Return Home, as the "
                + $"{context.Spec.Part} needs.",
                $"{HomeAgain}.");
        }
        else if (needsSecondHome)
        {
            CheckHomeInterval(time - controller.Busy.Since);
        }
        needsSecondHome = instruction.IsClearOrHome && controller.Shift % controller.Ddram.LineLength != 0;

        if (isHome && !controller.AddressesCgram && controller.AddressCounter is 0x23 or 0x27 or 0x63 or 0x67)
        {
            context.Warning(Rule.HomeErratum, (int)HomeMistake.FragileAddress)?.Explain(
                $"Return Home at address 0x{controller.AddressCounter:X2} can destroy the characters "
                + $"at 0x23, 0x27, 0x63 and 0x67 on the {context.Spec.Part}.",
                "Set another address first, or read those four characters and write them back.");
        }
    }

    private void CheckHomeInterval(long interval)
    {
        var (beat, clock) = (context.Spec.Clocks(400), context.Spec.Clocks(1));
        if ((interval + clock) % beat < 2 * clock)
        {
            context.Warning(Rule.HomeErratum, (int)HomeMistake.RepeatedOnTheBeat)?.Explain(
                $"The second Return Home came {Duration.Format(interval)} after the first instruction. "
                + $"That is a multiple of 400 clocks, {Duration.Format(beat)}, "
                + $"which {context.PartAtOscillator} forbids.",
                $"{HomeAgain}, as soon as the busy flag falls.");
        }
    }
}
