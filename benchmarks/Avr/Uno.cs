using System.Text.RegularExpressions;

namespace RenodeLcd.Benchmarks;

/// <summary>
/// Runs the command on a 16 MHz Uno with a display and its checker. The display is on the keypad shield's pins, because
/// simavr polls INT0 and INT1 at every cycle once pins 2 and 3 are driven low, even with both disabled.
/// </summary>
internal static class Uno
{
    // With nothing left out there is no trial run, and the other simulators are told as much.
    private static readonly string[] Circuit =
        ["--board", "uno", "--clock", "16M", "--size", "16x2", "--pins", "rs=8,e=9,d4=4,d5=5,d6=6,d7=7"];

    /// <summary>It is built along with the benchmarks.</summary>
    public static string Command { get; } = Checkout.PathOf("artifacts/bin/Cli/release/RenodeLcd.Cli.dll");

    /// <summary>Relative to the checkout.</summary>
    public static string ElfOf(string name) => $"firmware-samples/avr/benchmarks/{name}-shield.elf";

    /// <param name="screen">A pattern for what the display shows at the end.</param>
    public static Cost Run(string command, string name, int seconds, string screen, params string[] flags)
    {
        var cost = Cost.Of("dotnet", [command, "run", ElfOf(name), .. Circuit, "--for", $"{seconds}s", .. flags]);
        return Regex.IsMatch(cost.Output, screen) && cost.Output.Contains("No findings.", StringComparison.Ordinal)
            ? cost
            : throw new BenchmarkException($"{name} did not end with '{screen}' and no findings:\n{cost.Output}");
    }
}
