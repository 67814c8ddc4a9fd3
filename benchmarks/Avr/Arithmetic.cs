namespace RenodeLcd.Benchmarks;

/// <summary>Whole processes on floats and snprintf. simavr and QEMU have nothing attached.</summary>
internal static class Arithmetic
{
    private const double TimesSimavr = 8;
    private const double TimesQemu = 2;
    private const double NoiseOfShortRun = 1.03;
    private const int FirmwareSeconds = 122;
    private const string BaselineVariable = "RENODE_LCD_BASELINE";

    public static bool AgainstOthers()
    {
        var elf = Uno.ElfOf("computing");
        Cost Ours() => Uno.Run(Uno.Command, "computing", FirmwareSeconds, "│1999 ");
        Cost Qemu() => Cost.UntilFirstLine(
            "qemu-system-avr", "-M", "uno", "-bios", elf, "-display", "none", "-monitor", "none", "-serial", "stdio");
        Cost Simavr() => Cost.Of("simavr", "-m", "atmega328p", "-f", "16000000", elf);

        var best = Cost.Best(runs: 3, Ours, Qemu, Simavr);
        Console.WriteLine($"arithmetic     wall      CPU   times ours\n{"built-in",-10} {best[0]}");
        return Report("QEMU", best[1], best[0]) >= TimesQemu & Report("simavr", best[2], best[0]) >= TimesSimavr;
    }

    /// <summary>Against another build of the command, since this one has no way to run without the compiler.</summary>
    public static bool ShortRun()
    {
        if (Environment.GetEnvironmentVariable(BaselineVariable) is not { } baseline)
        {
            Console.WriteLine($"The short run is skipped. Set {BaselineVariable} to an earlier RenodeLcd.Cli.dll.");
            return true;
        }
        static Cost RunOf(string command) => Uno.Run(command, "computing", seconds: 2, "│  32 ");

        var best = Cost.Best(runs: 9, () => RunOf(baseline), () => RunOf(Uno.Command));
        Console.WriteLine($"two seconds    wall      CPU   times the baseline\n{"baseline",-10} {best[0]}");
        return Report("this build", best[1], best[0]) <= NoiseOfShortRun;
    }

    private static double Report(string name, Cost cost, Cost unit)
    {
        Console.WriteLine($"{name,-10} {cost} {cost.Wall / unit.Wall,6:F2} (CPU {cost.Cpu / unit.Cpu:F2})");
        return cost.Wall / unit.Wall;
    }
}
