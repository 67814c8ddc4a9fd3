namespace RenodeLcd.Lcd.Checking;

/// <summary>KS0066U, "Busy Flag": while it is set, nothing but a status read is accepted.</summary>
internal sealed class BusyRules(CheckContext context) : IPersistent
{
    private const long None = Duration.LongAgo;

    private readonly BusyFlag busy = context.Controller.Busy;

    // The first nibble of a byte that came too soon. Its partner is the same mistake, and completes the message.
    private long firstNibbleAt = None;
    private int firstNibble;

    public void CheckPulse(in Pulse pulse, bool isAccepted)
    {
        var partnerAt = firstNibbleAt;
        firstNibbleAt = None;
        if (pulse.Operation is Operation.StatusRead || !busy.IsSetAt(pulse.NeededAt)
            || busy.Cause is BusyCause.PowerOn || context.MayBeStray(pulse.Operation, pulse.Lines))
        {
            return;
        }

        var rule = pulse.Operation.IsRead() ? Rule.ReadWhileBusy : Rule.WriteWhileBusy;
        if (partnerAt != None)
        {
            if (!pulse.Operation.IsRead() && context.Findings.BegunAt(partnerAt, rule) is { } finding)
            {
                var whole = NameByte(pulse.Operation, (byte)(firstNibble << 4 | pulse.Nibble));
                finding.Problem =
                    finding.Problem.Replace(NameNibble(pulse.Operation, firstNibble), whole, StringComparison.Ordinal);
            }
            return;
        }
        if (context.Interface.IsFourBit)
        {
            (firstNibbleAt, firstNibble) = (pulse.FellAt, pulse.Nibble);
        }
        Report(rule, pulse, isAccepted);
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("firstNibbleAt", ref firstNibbleAt);
        archive.Value("firstNibble", ref firstNibble);
    }

    private static string NameNibble(Operation operation, int nibble) =>
        $"The nibble 0x{nibble:X} of {(operation is Operation.DataWrite ? "a character" : "an instruction")}";

    private void Report(Rule rule, in Pulse pulse, bool isAccepted)
    {
        var (measured, required, accuracy) = (pulse.NeededAt - busy.Since, busy.Until - busy.Since, context.Accuracy);
        if (accuracy.Judge(measured, required) is not { } severity)
        {
            return;
        }

        // A real display may have taken the pulse, and would then be neither out of step nor busy with a torn byte.
        severity = context.HasLostPulseInDoubt ? Severity.Warning : severity;
        context.HasLostPulseInDoubt |= !isAccepted && severity is Severity.Warning && !LosesNothing(pulse);
        var isLong = busy.Instruction.IsClearOrHome;
        var variant = isLong ? (int)busy.Instruction.Kind : 0;
        context.Findings.Count(rule, LosesNothing(pulse) ? Severity.Warning : severity, variant)?.Explain(
            $"{Name(pulse)} {(isAccepted ? "may be lost on a real display" : "was ignored")}: it came "
            + $"{accuracy.Describe(measured)} after {NameOfCause()}, which takes {Duration.Format(required)} on "
            + $"{context.PartAtOscillator}.",
            $"Wait {SafeWait(isLong)} after {NameOfCause()} to cover slow modules, or poll the busy flag.");
    }

    // Initialisations repeat the 8-bit Function Set in case the first went astray, so one repeat may well be lost.
    // On four wires its N and F come from the pull-ups, and firmware cannot have meant to change them.
    private bool LosesNothing(in Pulse pulse) =>
        pulse.Operation is Operation.InstructionWrite && !context.Interface.IsFourBit
        && new Instruction(pulse.Lines) is { IsEightBitFunctionSet: true } repeat
        && (context.IsSettling || !context.Wires.Wired.HasAny(Pins.LowData)
            || repeat.Function == context.Controller.Function);

    private string Name(in Pulse pulse) => pulse.Operation.IsRead() ? "A data read"
        : context.Interface.IsFourBit || !context.Wires.Wired.HasAny(Pins.LowData)
            ? NameNibble(pulse.Operation, pulse.Nibble)
        : NameByte(pulse.Operation, pulse.Lines);

    private string NameByte(Operation operation, byte value) =>
        operation is Operation.DataWrite ? context.Quote(value) : $"{new Instruction(value).Name} (0x{value:X2})";

    private string NameOfCause() => busy.Cause switch
    {
        BusyCause.Instruction => busy.Instruction.Name,
        BusyCause.DataWrite => "a data write",
        _ => "a data read",
    };

    // The KS0066U is the slowest of the chips.
    private string SafeWait(bool isLong)
    {
        var slowest = Chip.Ks0066U.Times.At(Math.Min(context.Spec.Oscillator, DisplaySpec.SlowModuleOscillator));
        return isLong
            ? Invariant($"{Math.Ceiling(10.0 * slowest.ClearOrHome / Duration.Millisecond) / 10} ms")
            : Invariant($"{Math.Ceiling((double)slowest.Data / Duration.Microsecond)} µs");
    }
}
