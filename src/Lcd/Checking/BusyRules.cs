namespace RenodeLcd.Lcd.Checking;

/// <summary>
/// KS0066U, "Busy Flag": while it is set, nothing but a status read is accepted. From a lost write until the two are
/// alike again, the controller is compared with one that lost nothing. The loss is a warning until it shows.
/// </summary>
internal sealed class BusyRules : IPersistent
{
    // Longer than any wait within an initialisation.
    private const long Silence = 100 * Duration.Millisecond;

    private readonly CheckContext context;
    private readonly Framing framing;
    private readonly MeantController meant;

    // Not yet reported, as its byte is not complete.
    private EarlyTransfer pending;

    // Reported as a warning, and to blame if harm shows.
    private EarlyTransfer suspect;

    private long firstNibbleAt = Duration.LongAgo;
    private int firstNibble;
    private bool isComparing;
    private bool isAnyLossInDoubt;
    private long latestPulseAt;

    // The latest byte, while its verdict waits for the controller to act on it.
    private Operation? awaited;
    private bool hasChangedAnything;

    public BusyRules(CheckContext context)
    {
        this.context = context;
        (framing, meant, pending, suspect) = (new(context), new(context), new(context), new(context));
        context.Display.Changed += ControllerActed;
        context.Findings.Concluding += Conclude;
    }

    public void HostWasReset()
    {
        ReportPending(isHarmful: false, isUnderWay: false);
        StopComparing();
        framing.Restart();
    }

    public void CheckPulse(in Pulse pulse, bool isAccepted)
    {
        var (wasWaking, isPartner) = (framing.IsWaking, framing.IsPartner(pulse));
        var busy = context.Controller.Busy;
        var isEarly = pulse.Operation is not Operation.StatusRead && busy.IsSetAt(pulse.NeededAt)
            && busy.Cause is not BusyCause.PowerOn && !context.MayBeStray(pulse.Operation, pulse.Lines);
        latestPulseAt = pulse.FellAt;
        if (pending.IsOpen && !isPartner)
        {
            ReportPending(isHarmful: false, isUnderWay: false);
        }

        var endsByte = framing.Take(pulse, isComparing ? meant.IsFourBit : context.Interface.IsFourBit);
        if (wasWaking && !framing.IsWaking && framing.HasFourWires)
        {
            meant.CopyReal();
            meant.EndWakeUp(endsByte && framing.AskedForOneLine);
            isComparing = true;
        }
        if (isEarly)
        {
            NoteEarly(pulse, isAccepted, isPartner);
        }

        if (framing.IsWaking)
        {
            isComparing = false;
            ReportPending(isHarmful: false, isUnderWay: true);
        }
        else if (endsByte && isComparing && pulse.Operation is not Operation.StatusRead)
        {
            EndByte(pulse, isAccepted, isEarly);
        }
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("firstNibbleAt", ref firstNibbleAt);
        archive.Value("firstNibble", ref firstNibble);
        archive.Child("framing", framing);
        archive.Child("meant", meant);
        archive.Child("pending", pending);
        archive.Child("suspect", suspect);
        archive.Value("isComparing", ref isComparing);
        archive.Value("isAnyLossInDoubt", ref isAnyLossInDoubt);
        archive.Value("latestPulseAt", ref latestPulseAt);
    }

    private void NoteEarly(in Pulse pulse, bool isAccepted, bool isPartner)
    {
        // Both nibbles of a byte are one mistake.
        if (isPartner && firstNibbleAt >= context.Controller.Busy.Since)
        {
            pending.Complete((byte)(firstNibble << 4 | pulse.Nibble));
            return;
        }
        (firstNibbleAt, firstNibble) = (framing.IsHalfway ? pulse.FellAt : Duration.LongAgo, pulse.Nibble);

        // Only a wake-up that left the bus out of step makes the controller busy between the nibbles of an instruction.
        var isOutOfStep = framing.IsInitialising && isPartner && !suspect.IsOpen && !isAccepted;
        var isInWakeUp = framing.HasFourWires && pulse.Operation is Operation.InstructionWrite
            && (framing.WasWakingAt(context.Controller.Busy.Since) || framing.IsWaking || isOutOfStep);
        pending.Open(pulse, isAccepted, isInWakeUp);
        isAnyLossInDoubt |= pending is { IsOpen: true, IsCertain: false, WasAccepted: false };
        if (pending.IsOpen && !isComparing && !framing.IsWaking)
        {
            meant.CopyReal();
            isComparing = true;
        }
        if (pending.IsOpen && pulse.Operation.IsRead())
        {
            context.HasLostPulseInDoubt |= isAnyLossInDoubt;
            pending.Report(isHarmful: true, isUnderWay: true);
            pending.IsOpen = false;
        }
    }

    private void EndByte(in Pulse pulse, bool isAccepted, bool isEarly)
    {
        if (pulse.Operation is Operation.DataRead && !meant.ReadsAlike)
        {
            Blame(isUnderWay: false);
            return;
        }

        hasChangedAnything = meant.Perform(pulse.Operation, framing.Value);
        var mpu = context.Interface;
        if (pending is { IsOpen: true, WasAccepted: true })
        {
            // This display takes it, but has not yet, and so stands for one that would not.
            var isHarmful = !isEarly || !meant.LooksAlike(framing.IsInitialising)
                || pulse.Operation is Operation.InstructionWrite && !meant.IsAlike;
            pending.Report(isHarmful, isUnderWay: true);
            pending.IsOpen = false;
            isComparing = suspect.IsOpen;
        }
        else if (isAccepted && (mpu.IsHalfway || !mpu.IsFourBit))
        {
            awaited = pulse.Operation;
        }
        else
        {
            Judge(pulse.Operation, isInStep: isAccepted == mpu.IsHalfway, isUnderWay: true);
        }
    }

    private void ControllerActed()
    {
        if (awaited is { } operation)
        {
            awaited = null;
            Judge(operation, isInStep: true, isUnderWay: false);
        }
    }

    private void Judge(Operation operation, bool isInStep, bool isUnderWay)
    {
        if (isInStep && meant.IsAlike)
        {
            ReportPending(isHarmful: false, isUnderWay);
            StopComparing();
            return;
        }

        context.HasLostPulseInDoubt |= isAnyLossInDoubt;
        if ((pending.IsOpen || suspect.IsOpen) && ShowsHarm(operation, isInStep))
        {
            Blame(isUnderWay);
        }
        else
        {
            ReportPending(isHarmful: false, isUnderWay, mayMatter: hasChangedAnything || !isInStep);
        }
    }

    private bool ShowsHarm(Operation operation, bool isInStep)
    {
        var isInstruction = operation is Operation.InstructionWrite;
        // The next byte can lose a nibble too, and so come into step, if its nibbles are close or it completes a Home.
        var mayComeIntoStep = isInstruction && !meant.IsOn
            && (framing.Gap < context.Spec.Times.Instruction || (framing.Value & 0xF) == 0);
        // Function Set may be repeated, but no more once something else has followed.
        var isModeFinal = !isInstruction || new Instruction(framing.Value).Kind is not InstructionKind.FunctionSet;
        return (!isInStep && !mayComeIntoStep) || (isModeFinal && !meant.HasSameFunction)
            || !meant.LooksAlike(framing.IsInitialising);
    }

    // A run that was cut short in the middle of its traffic proves nothing.
    private void Conclude(long time)
    {
        if (time - latestPulseAt < Silence)
        {
            ReportPending(isHarmful: false, isUnderWay: false);
            return;
        }
        if (pending.IsOpen || context.Interface.IsHalfway != framing.IsHalfway || !HasEndedAsMeant())
        {
            Blame(isUnderWay: false);
        }
    }

    private bool HasEndedAsMeant() => framing.IsWaking
        ? context.Interface.IsFourBit
        : !isComparing || (meant.HasSameFunction && meant.LooksAlike(isInitialising: false));

    private void Blame(bool isUnderWay)
    {
        context.HasLostPulseInDoubt |= isAnyLossInDoubt;
        if (suspect.IsOpen && !isAnyLossInDoubt && (!pending.IsOpen || suspect.BusySince == pending.BusySince))
        {
            suspect.Escalate();
        }
        ReportPending(isHarmful: true, isUnderWay);
        StopComparing();
    }

    private void ReportPending(bool isHarmful, bool isUnderWay, bool mayMatter = true)
    {
        if (!pending.IsOpen)
        {
            return;
        }
        pending.Report(isHarmful, isUnderWay);
        if (!suspect.IsOpen || mayMatter && suspect.BusySince != pending.BusySince)
        {
            (pending, suspect) = (suspect, pending);
        }
        pending.IsOpen = false;
    }

    private void StopComparing() => (isComparing, isAnyLossInDoubt, suspect.IsOpen) = (false, false, false);
}
