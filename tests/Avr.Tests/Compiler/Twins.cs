using RenodeLcd.State;

namespace RenodeLcd.Avr.Tests;

/// <summary>Two chips treated alike. One only interprets, and the other compiles at the first chance.</summary>
internal sealed class Twins
{
    private readonly List<string> interpretedLog = [];
    private readonly List<string> compiledLog = [];

    public Twins(Func<Microcontroller> create, CompilerPolicy? policy = null)
    {
        (Interpreted, Compiled) = (create(), create());
        Interpreted.Cpu.HotCode.Policy = CompilerPolicy.Never;
        Compiled.Cpu.HotCode.Policy = policy ?? Eager;
        Listen(Interpreted, interpretedLog);
        Listen(Compiled, compiledLog);
    }

    public static CompilerPolicy Eager { get; } =
        new(Lap: 4, WarmUp: 0, Pause: 0, Hot: 8, Warm: 1, LargestRegion: 600);

    public Microcontroller Interpreted { get; }

    public Microcontroller Compiled { get; }

    public double CompiledShare => (double)Compiled.Cpu.CompiledInstructions / Compiled.Cpu.ExecutedInstructions;

    public void Both(Action<Microcontroller> action)
    {
        action(Interpreted);
        action(Compiled);
    }

    /// <summary>Both must stop alike, and have shown their listeners the same on the way.</summary>
    public StopReason Run(long cycles)
    {
        var limit = Interpreted.Cycle + cycles;
        var reason = Interpreted.RunUntil(limit);
        interpretedLog.Add($"{reason} {Describe(Interpreted)}");
        compiledLog.Add($"{Compiled.RunUntil(limit)} {Describe(Compiled)}");
        if (!compiledLog.SequenceEqual(interpretedLog))
        {
            Assert.That(compiledLog, Is.EqualTo(interpretedLog));
        }
        interpretedLog.Clear();
        compiledLog.Clear();
        return reason;
    }

    public void AssertSameSnapshots() =>
        Assert.That(StateArchive.Save(Compiled).SequenceEqual(StateArchive.Save(Interpreted)), "The snapshots differ.");

    private static void Listen(Microcontroller chip, List<string> log)
    {
        foreach (var port in chip.Ports.Values)
        {
            port.OutputsChanged += () => log.Add($"port {port.Letter} {port.OutputLevels} {Describe(chip)}");
        }
        chip.Cpu.InterruptEntered += vector => log.Add($"enter {vector} {Describe(chip)}");
        chip.Cpu.InterruptLeft += vector => log.Add($"leave {vector} {Describe(chip)}");
        chip.Warning += (message, _) => log.Add($"{message} {Describe(chip)}");
    }

    private static string Describe(Microcontroller chip)
    {
        var (cpu, stack) = (chip.Cpu, new uint[4]);
        return $"cycle {chip.Cycle} count {cpu.ExecutedInstructions} SP {cpu.StackPointer:X} SREG {cpu.Status:X} "
            + $"at {string.Join('<', stack[..chip.GetCallStack(stack)])} {cpu.IsInHandler} {cpu.Fault} "
            + Convert.ToHexString(cpu.Registers);
    }
}
