using RenodeLcd.Avr;
using RenodeLcd.Lcd.Sources;

namespace RenodeLcd.Cli;

/// <summary>Tells the checker where in its firmware the built-in AVR is.</summary>
internal sealed class AvrSource(Microcontroller chip, FirmwareImage firmware) : FirmwareSource
{
    private readonly DebugInfo debugInfo = new(firmware.Path, () => firmware.Elf);

    protected override Sender RunningSender => chip.Sender;

    protected override string? NameInterrupt(int number) => chip.Chip.Vectors.ElementAtOrDefault(number);

    public override double? ClockHertz => chip.CpuHertz;

    protected override IReadOnlyList<SourceFrame> FindSource(uint address) => debugInfo.FramesAt(address);

    protected override int GetCallStack(Span<uint> addresses) => chip.GetCallStack(addresses);

    protected override uint? CalleeOf(uint callSite) => chip.Cpu.CalleeOf(callSite);

    protected override string? FindSymbol(uint address) => firmware.FunctionAt(address);
}
