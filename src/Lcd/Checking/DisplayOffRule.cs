namespace RenodeLcd.Lcd.Checking;

/// <summary>
/// Text that nobody gets to see, as the display is left off. No transfer shows that, so it is judged when someone asks
/// for the findings, and taken back if the display comes on after all.
/// </summary>
internal sealed class DisplayOffRule : IPersistent
{
    private const long Never = long.MaxValue;
    private const long LongEnoughToSee = 50 * Duration.Millisecond;
    private const long LongestDrawing = 100 * Duration.Millisecond;

    // Firmware that has shown text may be blinking it, or keeping it up to date while the display sleeps.
    private const long LongestBlink = 2 * Duration.Second;
    private const long FallingAsleep = 500 * Duration.Millisecond;

    private readonly CheckContext context;
    private readonly Suspicion hidden;
    private bool hasText;
    private long shownAt = Never;
    private long switchedOffAt;
    private bool hasBeenSeen;
    private bool isHiding;
    private bool isReported;

    public DisplayOffRule(CheckContext context)
    {
        (this.context, hidden) = (context, new(context, Rule.DisplayOff));
        context.Display.Reviewing += Review;
    }

    private bool IsOn => context.Controller.DisplayControl.DisplayOn;

    public void PowerOn() =>
        (hasText, shownAt, hasBeenSeen, isHiding, isReported) = (false, Never, false, false, false);

    public void CheckTransfer(Operation operation, byte value, long time)
    {
        var instruction = new Instruction(value);
        if (operation is Operation.DataWrite && !context.Controller.AddressesCgram && value != LcdController.Space)
        {
            NoteText(time);
        }
        else if (operation is Operation.InstructionWrite && instruction.Kind is InstructionKind.DisplayControl
            && instruction.DisplayControl.DisplayOn != IsOn)
        {
            NoteSwitch(time);
        }
    }

    public void Persist(StateArchive archive)
    {
        archive.Child("hidden", hidden);
        archive.Value("hasText", ref hasText);
        archive.Value("shownAt", ref shownAt);
        archive.Value("switchedOffAt", ref switchedOffAt);
        // A snapshot that does not tell gets the benefit of the doubt.
        hasBeenSeen = archive.Value("hasBeenSeen", archive.IsRestoring || hasBeenSeen);
        archive.Value("isHiding", ref isHiding);
        archive.Value("isReported", ref isReported);
    }

    private void NoteText(long time)
    {
        hasText = true;
        if (IsOn)
        {
            shownAt = Math.Min(shownAt, time);
        }
        else if (hasBeenSeen && time - switchedOffAt > FallingAsleep)
        {
            StopHiding();
        }
        else if (!isHiding)
        {
            StartHiding();
        }
    }

    private void NoteSwitch(long time)
    {
        if (!IsOn)
        {
            shownAt = hasText ? time : Never;
            StopHiding();
            return;
        }
        hasBeenSeen |= time - shownAt >= LongEnoughToSee;
        switchedOffAt = time;
        if (hasText && !hasBeenSeen)
        {
            StartHiding();
        }
    }

    private void StartHiding()
    {
        isHiding = true;
        hidden.Raise();
    }

    private void StopHiding()
    {
        if (isReported)
        {
            hidden.TakeBack();
        }
        (isHiding, isReported) = (false, false);
    }

    // After an error or a lost pulse, the firmware may well have asked for the display to come on.
    private void Review(long time)
    {
        if (!isHiding || isReported || IsOn || time - hidden.Time < (hasBeenSeen ? LongestBlink : LongestDrawing)
            || context.Findings.HasErrors || context.HasLostPulseInDoubt)
        {
            return;
        }
        isReported = context.Findings.IsEnabled(Rule.DisplayOff);
        hidden.Confirm()?.Explain(
            "Text was written, but the display is left off, so nobody sees it. "
            + "It is off after power-on, and after Display On/Off Control with D = 0 (0x08 to 0x0B).",
            "Send Display On/Off Control with D = 1, such as 0x0C, after the last one that switches it off.");
    }
}
