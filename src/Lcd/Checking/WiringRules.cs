using RenodeLcd.Lcd.Decoding;

namespace RenodeLcd.Lcd.Checking;

/// <summary>Traffic on the header that is nonsense as it arrives, and makes sense under other wiring.</summary>
internal sealed class WiringRules(Display display)
{
    // In bits, how much better other wiring must read where the given one spells an initialisation too.
    private const double LeastLead = 10;

    private long reviewedAt = Duration.LongAgo;

    private Opening Opening => display.Opening;

    private bool HasEightWires => display.Wires.HasEightDataLines;

    public void Review()
    {
        if (Opening.IsSound || display.Spec.Chip.HasI2c || Opening.Moments is not [var first, .., var last]
            || last.Time == reviewedAt || display.Findings.Has(Rule.WiringMismatch))
        {
            return;
        }
        reviewedAt = last.Time;
        if ((OtherWidth() ?? CrossedLines()) is var (problem, cure))
        {
            display.Findings.Add(new(Rule.WiringMismatch, Severity.Error, first.Time, problem, cure));
        }
        else if (IsEnableForgotten())
        {
            display.Findings.Add(new(
                Rule.PinNotDriven, Severity.Error, first.Time,
                "RS and the data lines move, but E was never made an output, so the display takes none of it.",
                "Make E's pin an output before the first pulse, and check that the driver uses that pin."));
        }
    }

    private static string NameOf(int number) => HeaderPin.Numbered(number)!.Name;

    // Of Display Control, Clear and Entry Mode, four wires carry the upper halves alone: 0, 0, 0 after the 3s.
    private static bool LacksLowerHalves(Header whole)
    {
        var halves = whole.Instructions.Select(code => code >> 4).SkipWhile(half => half != 3).ToList();
        return halves.SkipWhile(half => half == 3).Take(3).SequenceEqual([0, 0, 0]) && !halves.Contains(2);
    }

    private (string, string)? OtherWidth() =>
        display.Channels[0].Interface.IsFourBit ? WrongForFourBits() : WrongForEightBits();

    private (string, string)? WrongForFourBits() =>
        HasEightWires && Opening.Read(width: 8)?.HasUsualSteps() == true
        && Opening.Read(width: 4)?.HasUsualSteps() != true
            ? ("Function Set chose 4 bits, and whole bytes follow: the traffic fits an 8-bit bus, "
                + "so the controller joins the upper halves of every two bytes.",
                "Send Function Set with DL = 1, such as 0x38, and none with DL = 0.")
            : null;

    private (string, string)? WrongForEightBits()
    {
        if (Opening.Read(width: 8) is not { HasData: true } whole || (HasEightWires && whole.HasUsualSteps()))
        {
            return null;
        }
        static bool IsFunctionSet(byte code) => new Instruction(code).Kind is InstructionKind.FunctionSet;
        if (Opening.Read(width: 4) is { } nibbles && nibbles.HasUsualSteps()
            && nibbles.Instructions.LastOrDefault(IsFunctionSet) is 0x38 or 0x3C)
        {
            return ("Function Set chose 8 bits, and nibbles follow: the traffic fits a 4-bit bus, "
                + "so the controller takes each nibble for a byte.",
                "Send Function Set with DL = 0, such as 0x28, after the single nibbles 3, 3, 3, 2.");
        }
        return !HasEightWires && LacksLowerHalves(whole)
            ? ("Function Set chose 8 bits, and whole bytes follow: the traffic fits an 8-bit bus, "
                + "but only D4 to D7 are wired.",
                "Wire D0 to D3 too, or set the driver to 4 bits.")
            : null;
    }

    // Behind an expander, its own pins tell more than the header's.
    private (string, string)? CrossedLines()
    {
        if (display.Wires.IsBehindExpander || HeaderSearch.Find(Opening.Moments) is not [var found, ..])
        {
            return null;
        }
        if (Opening.Read(found.Data.Length) is { HasData: true } given && given.Initialises()
            && given.Score > found.Score - LeastLead)
        {
            return null;
        }
        // Either enable pin of a 40x4 may be the one that was found.
        var crossed = found.Wires.Select(wire => (Meant: HeaderPin.Find(wire.Name)!.Name, Reached: NameOf(wire.Pin)))
            .Where(wire => wire.Meant != wire.Reached && (wire.Meant[0], wire.Reached[0]) != ('E', 'E')).ToList();
        return crossed.Count == 0 ? null : (
            "The traffic makes sense with crossed lines: the firmware's "
            + $"{string.Join(", ", crossed.Select(wire => $"{wire.Meant} arrives at {wire.Reached}"))}.",
            $"Move the wires ({string.Join(", ", crossed.Select(wire => $"{wire.Reached} to {wire.Meant}"))}), "
            + "or change the driver's pins to match.");
    }

    // Where its port has no clock, nothing shows that the firmware tries to move E.
    private bool IsEnableForgotten()
    {
        const ulong Others = (ulong)(Pins.RS | Pins.HighData);
        const int FewestStores = 16;
        var (high, low, driven) = (0UL, 0UL, 0UL);
        foreach (var moment in Opening.Moments)
        {
            high |= moment.High & ~moment.Floating;
            low |= ~moment.High;
            driven |= ~moment.Floating;
        }
        return (driven & (ulong)Pins.E) == 0 && (high & low & Others) == Others
            && Opening.Moments.Count >= FewestStores
            && !display.Findings.Has(Rule.PinNotDriven) && !display.Findings.Has(Rule.PinTaken);
    }
}
