using System.Buffers.Binary;
using RenodeLcd.Lcd.Tracing;

namespace RenodeLcd.Cli.Tests;

/// <summary>These share one Renode.</summary>
internal sealed class RenodeEngineTests : Scratch, IDisposable
{
    private readonly RenodeEngine renode = new(hasWindow: false, CancellationToken.None);

    [OneTimeSetUp]
    public void SkipWithoutRenode() => RequireRenode();

    public void Dispose() => renode.Dispose();

    [TestCase("avr/terminal.elf")]
    [TestCase("avr/keypad.elf")]
    [TestCase("../tests/Cli.Tests/Fixtures/restless.hex --board atmega16 --clock 2M --oscillator 190k")]
    [TestCase($"faults/uno/early-read.elf --pins {FaultPins} --module NHD-0420E2Z --supply 3.3 --cold-start")]
    [TestCase($"faults/uno/no-wait-after-clear.elf --pins {FaultPins} --lenient --ignore text-off-glass")]
    [TestCase("backpacks/uno/pcf8574-1000k.elf --i2c 0x27 --backpack mjkdz")]
    [TestCase("backpacks/uno/mcp23008-rw.elf --i2c 32 --backpack mcp23008:rw=0,rs=1,e=2,d4=3,d5=4,d6=5,d7=6,bl=7")]
    [TestCase("backpacks/uno/hc595.elf --spi 10")]
    [TestCase("backpacks/uno/hc595-by-hand.elf --spi latch=10,data=11,clock=13")]
    public void Both_engines_give_the_same_JSON_and_the_same_hint(string arguments)
    {
        var words = arguments.Split(' ');
        var experiment = Experiments.Of([Repository.PathOf($"firmware-samples/{words[0]}"), .. words[1..]]);
        using var builtin = new BuiltinEngine();
        var (expected, actual) = (builtin.Run(experiment, 200), renode.Run(experiment, 200));
        Assert.That(JsonReport.Of(actual), Is.EqualTo(JsonReport.Of(expected)));
        Assert.That(
            BlankGlass.Explain(actual, experiment.Circuit),
            Is.EqualTo(BlankGlass.Explain(expected, experiment.Circuit)));
    }

    [Test]
    public void Both_engines_stop_at_the_same_store()
    {
        var experiment = Experiments.Of(Demo) with { Trigger = new Trigger(TriggerKind.Text, "Hello, R") };
        using var builtin = new BuiltinEngine();
        Assert.That(
            JsonReport.Of(renode.Run(experiment, 200)), Is.EqualTo(JsonReport.Of(builtin.Run(experiment, 200))));
    }

    [TestCase("pcf8574", "--i2c 0x27", "RAM ok, BF ok")]
    [TestCase("hc595", "--spi PA4", "Write only")]
    public void An_STM32_reaches_a_backpack(string sample, string wiring, string secondRow)
    {
        var state = renode.Run(Experiments.Of([Sample($"backpacks/bluepill/{sample}"), .. wiring.Split(' ')]), 200);
        Assert.That(state.AsJson().Lines[1], Is.EqualTo(secondRow));
    }

    [TestCase("stm32/clocks/waits-168", "--clock 25M", "rcc: The PLL makes")]
    [TestCase("backpacks/bluepill/pcf8574", "--i2c 0x3F", "i2c1: Nothing answered at I2C address 0x27")]
    public void An_STM32s_warning_is_passed_on_once(string sample, string flags, string warning)
    {
        var state = renode.Run(Experiments.Of([Sample(sample), .. flags.Split(' ')]), 120);
        Assert.That(state.Warnings, Has.One.StartsWith(warning));
        Assert.That(renode.Run(Experiments.Of(Sample("stm32/hello-f1")), 120).Warnings, Is.Empty);
    }

    [TestCase("early-read", "--exact-timing", "error read-too-early")]
    [TestCase("read-without-poll", "--rom=A02", "error read-while-busy")]
    public void An_STM32s_trace_replays_to_the_same_findings(string sample, string flag, string finding)
    {
        var experiment = Experiments.Of(Sample($"faults/bluepill/{sample}"), flag) with { TracePath = "t \"1\".vcd" };
        var run = renode.Run(experiment, 80).AsJson();
        Assert.That(run.Findings, Does.Contain(finding));
        Assert.That(Invoke("replay", experiment.TracePath, "--json").Out.Trim(), Is.EqualTo(run.Out));
    }

    [Test]
    public void An_STM32_is_reset_between_two_nibbles_and_starts_again()
    {
        var experiment = Experiments.Of(Sample("stm32/hello-f4")) with { Trigger = new(TriggerKind.MiddleOfByte) };
        var state = renode.Run(experiment, 100);
        renode.Reset(cyclesDisplayPower: false);
        Assert.That((state.Display.Channels[0].Interface.IsHalfway, state.AsJson().Lines[0]), Is.EqualTo((true, "")));
        renode.RunFor(state, 100 * Duration.Millisecond, CancellationToken.None);
        Assert.That(state.AsJson().Lines, Is.EqualTo(new[] { "Hello, Renode!", "Tick 000" }));
    }

    [TestCase("stm32/hello-f4")]
    [TestCase("avr/demo")]
    public void Firmware_starts_as_soon_after_a_reset_at_a_trigger_as_after_power_on(string sample)
    {
        var state = renode.Run(Experiments.Of(Sample(sample)) with { Trigger = new(TriggerKind.MiddleOfByte) }, 200);
        var before = state.Display.History.Latest(100).ToList();
        renode.Reset(cyclesDisplayPower: true);
        renode.RunFor(state, 200 * Duration.Millisecond, CancellationToken.None);
        var again = state.Display.History.Latest(1000).First(transfer => transfer.Time > state.ResetAt);
        Assert.That(again.Time - state.ResetAt, Is.EqualTo(before[0].Time).Within(100 * Duration.Microsecond));
    }

    [Test]
    public void An_STM32s_serial_output_and_its_crash_are_reported()
    {
        // The vectors; USART1EN; USART1_CR1 = UE | TE; USART1_DR = 'A'; a jump to nowhere; and their constants.
        uint[] words =
        [
            0x20001000, 0x08000009, 0x49094808, 0xBF006001, 0x49044803, 0x214160C1, 0x48036041, 0xBF004700,
            0x40013800, 0x2008, 0x70000001, 0x40021018, 0x4000,
        ];
        var bytes = new byte[4 * words.Length];
        for (var index = 0; index < words.Length; index++)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(4 * index), words[index]);
        }
        var firmware = new FirmwareImage("crash.hex", Architecture.Arm, [new Segment(0x08000000, bytes)]);

        var state = renode.Run(Experiments.Of(Sample("stm32/hello-f1")) with { Firmware = firmware }, 100);
        Assert.That(state.Serial, Is.EqualTo("A"));
        Assert.That(state.Fault, Does.Contain("0x70000000"));
    }
}
