namespace RenodeLcd.Lcd.Checking;

/// <summary>The "DC Characteristics" of a datasheet. They are about the circuit, so a finding has no place.</summary>
internal sealed class SupplyRule(CheckContext context) : IPersistent
{
    private readonly DisplaySpec spec = context.Spec;
    private bool hasCheckedSupply;
    private bool hasCheckedLevel;

    private enum Mistake
    {
        LowSupply,
        LowInput,
    }

    public void CheckTransfer(Operation operation)
    {
        if (!hasCheckedSupply)
        {
            hasCheckedSupply = true;
            CheckSupply();
        }
        // An open drain, or an expander, takes RS up to the display's own supply.
        if (!hasCheckedLevel && operation is Operation.DataWrite && context.Wires.SettledDriven.HasAny(Pins.RS)
            && !context.Wires.IsBehindExpander)
        {
            hasCheckedLevel = true;
            CheckLevel();
        }
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("hasCheckedSupply", ref hasCheckedSupply);
        archive.Value("hasCheckedLevel", ref hasCheckedLevel);
    }

    private void CheckSupply()
    {
        if (spec.Supply < spec.Module.LowestSupply)
        {
            Warning(Mistake.LowSupply)?.Explain(
                Invariant($"The {spec.Module.Name} is supplied with {spec.Supply} V, and its datasheet asks for ")
                + Invariant($"{spec.Module.LowestSupply} to {DisplaySpec.HighestSupply} V. It may show nothing."),
                "Supply it with 5 V, or choose a module that is made for this voltage.");
        }
    }

    private void CheckLevel()
    {
        if (context.Display.Source.HighVolts is { } high && high < spec.InputHigh)
        {
            Warning(Mistake.LowInput)?.Explain(
                Invariant($"The microcontroller's pins reach {high} V, and {context.PartAtSupply} needs ")
                + Invariant($"{spec.InputHigh:0.##} V to read them as high. Only some modules will work."),
                Invariant($"Supply the display with {high} V and give its contrast pin a negative voltage, ")
                + "or put a level shifter between them.");
        }
    }

    private FindingLog.Draft? Warning(Mistake mistake) => context.Findings.Count(
        new Finding { Rule = Rule.SupplyRange, Variant = (int)mistake, Time = context.Display.Now }, Severity.Warning);
}
