namespace RenodeLcd.Benchmarks;

internal static class AvrWorkloads
{
    public static IReadOnlyList<string> Names { get; } = ["waiting", "drawing", "computing"];

    /// <summary>Relative to the checkout.</summary>
    public static string ElfOf(string name) => $"firmware-samples/avr/benchmarks/{name}.elf";

    /// <summary>The same firmware with the display on the keypad shield's pins.</summary>
    public static string ShieldElfOf(string name) => ElfOf($"{name}-shield");
}
