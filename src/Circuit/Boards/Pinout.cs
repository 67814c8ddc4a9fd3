using System.Globalization;
using System.Text.RegularExpressions;

namespace RenodeLcd.Circuit;

/// <summary>The pins of a board, and the names by which its users know them.</summary>
/// <param name="Numbered">The pins by Arduino's numbers, where the board has those.</param>
/// <param name="Analog">Those that it calls A0 and up.</param>
internal sealed partial record Pinout(
    string Board, IReadOnlyList<PortPin> Pins, IReadOnlyList<PortPin> Numbered, IReadOnlyList<PortPin> Analog)
{
    /// <summary>Reads a list such as <c>PD0-7 PB5 PA7-0 ADC6</c>.</summary>
    public static IReadOnlyList<PortPin> ParseList(string? text) =>
    [
        .. (text ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries).SelectMany(word =>
        {
            if (PinRange().Match(word) is not { Success: true } range)
            {
                throw new InputException($"'{word}' is not a pin or a range of pins. Write it like PB5 or PD0-7.");
            }
            var numbers = range.Groups[2].Captures.Select(each => int.Parse(each.Value, CultureInfo.InvariantCulture));
            var port = word[0] == 'P' ? word[1] : PortPin.AdcOnly;
            var (first, last) = (numbers.First(), numbers.Last());
            return Enumerable.Range(0, Math.Abs(last - first) + 1)
                .Select(step => new PortPin(port, first + step * Math.Sign(last - first)));
        }),
    ];

    /// <summary>A pin of a port.</summary>
    public PortPin Find(string name) => FindAny(name) is { Port: not PortPin.AdcOnly } pin
        ? pin
        : throw new InputException($"{name} of the {Board} is an analog input and nothing else. Use another pin.");

    public PortPin FindAny(string name)
    {
        var usual = OtherSpelling().Replace(name, "P$1$2");
        foreach (var pin in Pins.Union(Analog))
        {
            if (NamesOf(pin).Contains(usual, StringComparer.OrdinalIgnoreCase))
            {
                return pin;
            }
        }
        var ranges = Pins.GroupBy(pin => pin.Port).Select(port => $"{port.First()}-{port.Last()}")
            .Concat(Numbered.Count == 0 ? [] : [$"0-{Numbered.Except(Analog).Count() - 1}"])
            .Concat(Analog.Count == 0 ? [] : [$"A0-A{Analog.Count - 1}"]);
        throw new InputException(
            $"The {Board} has no pin '{PlainText.Of(name)}'. Choose from {string.Join(", ", ranges)}.");
    }

    /// <summary>Such as "PB4 (12)".</summary>
    public string Describe(PortPin pin) =>
        NamesOf(pin).ElementAtOrDefault(1) is { } label ? $"{pin} ({label})" : $"{pin}";

    private string[] NamesOf(PortPin pin) => (Numbered.ToList().IndexOf(pin), Analog.ToList().IndexOf(pin)) switch
    {
        ( < 0, < 0) => [$"{pin}"],
        (var number, < 0) => [$"{pin}", $"{number}", $"D{number}"],
        ( < 0, var channel) => [$"{pin}", $"A{channel}"],
        var (number, channel) => [$"{pin}", $"A{channel}", $"{number}"],
    };

    [GeneratedRegex("^(P[A-Z]|ADC)(?<2>[0-9]{1,2})(?:-(?<2>[0-9]{1,2}))?$")]
    private static partial Regex PinRange();

    // PB.4 and PORTB.4 as in BASCOM and CodeVision, PB_4 as in Mbed, and GPIOB.4.
    [GeneratedRegex("^(?:P|PORT|GPIO)([A-Z])[._]?([0-9]{1,2})$", RegexOptions.IgnoreCase)]
    private static partial Regex OtherSpelling();
}
