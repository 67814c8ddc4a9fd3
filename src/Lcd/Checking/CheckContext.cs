namespace RenodeLcd.Lcd.Checking;

/// <summary>What the rules for one controller share.</summary>
internal sealed class CheckContext(Display display, LcdController controller, MpuInterface mpu)
{
    public Display Display { get; } = display;

    public DisplaySpec Spec { get; } = display.Spec;

    public Wires Wires { get; } = display.Wires;

    public FindingLog Findings { get; } = display.Findings;

    public LcdController Controller { get; } = controller;

    public MpuInterface Interface { get; } = mpu;

    /// <summary>
    /// True from a reset until the firmware has begun to initialise the display. Pins settle one by one in that time,
    /// and the stray pulses that this makes are no fault of the driver.
    /// </summary>
    public bool IsSettling { get; set; }

    /// <summary>While settling: whether RS or R/W found its level only during the present pulse.</summary>
    public bool IsPulseUnsteady { get; set; }

    /// <summary>Whether a pulse that was ignored since the last reset might have been in time on a real CPU.</summary>
    public bool HasLostPulseInDoubt { get; set; }

    public Accuracy Accuracy => Display.Source.Accuracy;

    public string PartAtSupply => Invariant($"the {Spec.Part} at {Spec.Supply} V");

    public string PartAtOscillator => Invariant($"the {Spec.Part} at {Spec.Oscillator / 1000.0:0.#} kHz");

    /// <summary>
    /// Whether a pulse may be one that settling pins made: anything but the start of an initialisation. Lines at
    /// rest have each nibble all low or all high.
    /// </summary>
    public bool MayBeStray(Operation operation, byte lines) => IsSettling
        && (operation is not Operation.InstructionWrite || IsPulseUnsteady || lines is 0x00 or 0x0F or 0xF0 or 0xFF);

    public FindingLog.Draft? Error(Rule rule, int variant = 0) => Findings.Count(rule, Severity.Error, variant);

    public FindingLog.Draft? Warning(Rule rule, int variant = 0) => Findings.Count(rule, Severity.Warning, variant);

    /// <summary>An error that a lost pulse could explain is no more certain than that loss.</summary>
    public FindingLog.Draft? ErrorUnlessInDoubt(Rule rule, int variant = 0) =>
        HasLostPulseInDoubt ? Warning(rule, variant) : Error(rule, variant);

    /// <summary>Counts an interval that is too short, as gravely as the clock can prove.</summary>
    public FindingLog.Draft? TooShort(Rule rule, long measured, long required, in Accuracy accuracy, int variant = 0) =>
        accuracy.Judge(measured, required) is { } severity ? Findings.Count(rule, severity, variant) : null;

    public string Quote(byte code) => code >= CharacterRom.FirstCode && Spec.Rom.CharacterOf(code) is var character
        && (character != ' ' || code == LcdController.Space) ? $"'{character}'" : $"Code 0x{code:X2}";
}
