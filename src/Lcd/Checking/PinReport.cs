using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Checking;

/// <summary>Puts what <see cref="PinRules"/> found into words, with the chip's own names for its pins.</summary>
internal sealed class PinReport(PinDriver driver)
{
    private const int ShownFreePins = 8;

    public (string Problem, string Cure) Taken(Pins pins)
    {
        var owners = HeaderPin.In(pins).GroupBy(pin => driver.OwnerOf(pin.Pin)!, pin => pin.Pin).ToList();
        var claims = owners.Select(owner =>
            $"{WithArticle(owner.Key)} owns {List(owner.Aggregate((all, pin) => all | pin))}");
        var cures = owners.Select(owner => owner.Key is PinOwners.Jtag
            ? driver.JtagCure
            : $"switch {WithArticle(owner.Key)} off while you write to the display");
        return (
            $"What the firmware writes to the port does not reach the display: {string.Join("; ", claims)}.",
            MoveOr(string.Join(", and ", cures)));
    }

    public (string Problem, string Cure) TakenAsShipped(Pins pins) => (
        $"This works only with the JTAGEN fuse off: on a chip as shipped, JTAG owns {List(pins)}.",
        MoveOr(driver.JtagCure));

    public (string Problem, string Cure) Inputs(Pins pins, bool wereOutputs, bool wereWritten)
    {
        var (verb, outputs) = HeaderPin.In(pins).Count() == 1 ? ("was", "an output") : ("were", "outputs");
        var omission = wereOutputs ? $"not made {outputs} again" : $"never made {outputs}";
        var attempt = wereWritten ? ". Writing to an input switches its pull-up at most" : "";
        var effect = pins.HasAny(Pins.Enables) ? "the display gets no pulses"
            : pins.HasAny(Pins.RW) ? "the display's pull-up turns every write into a read"
            : "the display's pull-ups turn every 0 into a 1";
        var cure = pins is Pins.RW
            ? "Tie R/W to ground, or make its pin an output and keep it low."
            : $"Make every pin of the display an output before the first pulse: {driver.OutputCure}.";
        return ($"{List(pins)} {verb} {omission}{attempt}, so {effect}.", cure);
    }

    private static string WithArticle(string owner) => owner is PinOwners.Uart ? $"the {owner}" : owner;

    private string List(Pins pins) =>
        string.Join(", ", HeaderPin.In(pins).Select(pin => $"{pin.Name} on {driver.NameOf(pin.Pin)}"));

    private string MoveOr(string otherwise) => driver.FreePins.Take(ShownFreePins).ToList() is [_, ..] free
        ? $"Use pins that are free of it, such as {string.Join(", ", free)}; or {otherwise}."
        : $"Use other pins, or {otherwise}.";
}
