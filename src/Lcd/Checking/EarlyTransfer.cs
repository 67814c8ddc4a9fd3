namespace RenodeLcd.Lcd.Checking;

/// <summary>A transfer that came while the controller was busy, with what a later finding needs of it.</summary>
internal sealed class EarlyTransfer(CheckContext context) : IPersistent
{
    /// <summary>After anything but Clear Display and Return Home, whose kinds are their variants.</summary>
    public const int OrdinaryVariant = 0;

    private const int WakeUpVariant = -1;

    private readonly BusyFlag busy = new();
    private readonly Finding occurrence = new();
    private Accuracy accuracy;
    private Operation operation;
    private byte lines;
    private long measured;
    private bool isWhole;
    private bool hasOwnCallers;
    private bool isCountedAsError;

    /// <summary>Whether this holds a transfer at all.</summary>
    public bool IsOpen { get; set; }

    public bool WasAccepted { get; private set; }

    /// <summary>Whether it was too early under any reading of the clock.</summary>
    public bool IsCertain { get; private set; }

    public long BusySince => busy.Since;

    private bool IsInWakeUp => occurrence.Variant == WakeUpVariant;

    /// <summary>Stays closed where the clock cannot show that the pulse was early.</summary>
    public void Open(in Pulse pulse, bool isAccepted, bool isInWakeUp)
    {
        var flag = context.Controller.Busy;
        busy.Set(flag.Since, flag.Until - flag.Since, flag.Cause, flag.Instruction);
        (measured, accuracy) = (pulse.NeededAt - busy.Since, context.Accuracy);
        if (accuracy.Judge(measured, busy.Until - busy.Since) is not { } severity)
        {
            return;
        }

        // A real display may have taken an earlier pulse, and would then not be busy with a torn byte.
        IsCertain = severity is Severity.Error && !context.HasLostPulseInDoubt;
        (IsOpen, WasAccepted, operation, lines) = (true, isAccepted, pulse.Operation, pulse.Lines);
        isWhole = !context.Interface.IsFourBit && context.Wires.HasEightDataLines;
        occurrence.Rule = operation.IsRead() ? Rule.ReadWhileBusy : Rule.WriteWhileBusy;
        occurrence.Variant = isInWakeUp ? WakeUpVariant
            : busy.Instruction.IsClearOrHome ? (int)busy.Instruction.Kind
            : OrdinaryVariant;
        hasOwnCallers = context.Findings.Locate(occurrence);
    }

    /// <summary>Its second nibble was early too.</summary>
    public void Complete(byte value) => (lines, isWhole) = (value, true);

    /// <param name="isUnderWay">Whether the firmware is still in the call that sent it.</param>
    public void Report(bool isHarmful, bool isUnderWay)
    {
        // Where losses from this place have done harm, one more needs no finding of its own.
        isCountedAsError = IsCertain && (isHarmful || context.Findings.Find(occurrence, Severity.Error) is not null);
        if (context.Findings.Count(occurrence, isCountedAsError ? Severity.Error : Severity.Warning) is { } draft)
        {
            draft.Functions = Functions(isUnderWay);
            var outcome = isHarmful || !IsCertain || WasAccepted ? "" : " So far the loss does not show.";
            draft.Explain(Problem() + outcome, Cure());
        }
    }

    /// <summary>Turns the warning that was reported into an error, now that the harm shows.</summary>
    public void Escalate()
    {
        if (IsCertain && !isCountedAsError)
        {
            var repeats = context.Findings.Uncount(occurrence, Severity.Warning);
            Report(isHarmful: true, isUnderWay: false);
            if (context.Findings.Find(occurrence, Severity.Error) is { } error)
            {
                error.Count += repeats;
            }
        }
    }

    public void Persist(StateArchive archive)
    {
        archive.Child("busy", busy);
        archive.Child("occurrence", occurrence);
        accuracy = new(
            archive.Value("slack", accuracy.Slack), archive.Value("isSampled", accuracy.IsSampled),
            archive.Value("shortStretch", accuracy.ShortStretch), archive.Value("longStretch", accuracy.LongStretch));
        archive.Value("operation", ref operation);
        archive.Value("lines", ref lines);
        archive.Value("measured", ref measured);
        archive.Value("isWhole", ref isWhole);
        archive.Value("hasOwnCallers", ref hasOwnCallers);
        archive.Value("isCountedAsError", ref isCountedAsError);
        IsOpen = archive.Value("isOpen", IsOpen);
        WasAccepted = archive.Value("wasAccepted", WasAccepted);
        IsCertain = archive.Value("isCertain", IsCertain);
    }

    // An earlier finding at this place names the function, but may have had other callers.
    private CallChain Functions(bool isUnderWay) => hasOwnCallers ? occurrence.Functions
        : isUnderWay && context.Display.Source.FindFunctions() is [var name, ..] now && name == occurrence.Symbol ? now
        : occurrence.Functions.WithoutCallers();

    private string Problem() =>
        $"{Name()} {(WasAccepted ? "may be lost on a real display" : "was ignored")}: it came "
        + $"{accuracy.Describe(measured)} after {NameOfCause()}, which takes "
        + $"{Duration.Format(busy.Until - busy.Since)} on {context.PartAtOscillator}."
        + (IsInWakeUp ? " The initialisation had not yet brought the bus into step." : "");

    // A wait alone would not do in the wake-up: the lost nibble may be what put the bus in step.
    private string Cure() => IsInWakeUp
        ? Cures.WakeUp(context)
        : $"Wait {Cures.SafeWait(context.Spec, busy.Instruction.IsClearOrHome)} after {NameOfCause()} "
            + $"to cover slow modules{(context.Spec.Chip.HasI2c ? "" : ", or poll the busy flag")}.";

    private string Name() => operation switch
    {
        Operation.DataRead => "A data read",
        Operation.DataWrite => isWhole ? context.Quote(lines) : $"The nibble 0x{lines >> 4:X} of a character",
        _ when isWhole => $"{new Instruction(lines).Name} (0x{lines:X2})",
        _ => $"The nibble 0x{lines >> 4:X} of an instruction",
    };

    private string NameOfCause() => busy.Cause switch
    {
        BusyCause.Instruction => busy.Instruction.Name,
        BusyCause.DataWrite => "a data write",
        _ => "a data read",
    };
}
