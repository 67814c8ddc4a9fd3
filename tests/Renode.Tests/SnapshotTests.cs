using System.Text.RegularExpressions;
using static RenodeLcd.Tests.RenodeProcess;

namespace RenodeLcd.Tests;

internal sealed class SnapshotTests : RenodeFixture
{
    private const string EightBits = "gpioPortA: { [0, 1, 6, 7] -> lcd@[7-10]; 4 -> lcd@6 }\n"
        + "gpioPortB: { [0, 1] -> lcd@[4, 5]; [12-15] -> lcd@[11-14] }";

    private const string FourBits = "gpioPortA: { [1-3] -> lcd@[4-6]; [4-7] -> lcd@[11-14] }";

    private static readonly (string Platform, string Wiring, string Firmware, string Moment, string Screen)[] Cases =
    [
        ("platforms/boards/bluepill", FourBits, "hello-f1", "waiting for the second nibble", "Tick 000"),
        ("platforms/boards/nucleo-f401re", FourBits, "glyphs-f4", "for another 1.", "NHD-0420E2Z"),
        ("tests/robot/fixtures/stock-f1", EightBits, "readback-f1", "for another 1.", "kcab daeR RAM ok"),
        ("tests/robot/fixtures/stock-f4", FourBits, "glyphs-f4", "waiting for the second nibble", "NHD-0420E2Z"),
    ];

    [Test]
    public void A_new_process_carries_on_from_the_middle_of_a_byte_or_of_a_busy_time()
    {
        static string[] CarryOn() =>
        [
            "logLevel 3", "echo \"[[\"",
            "lcd State", "emulation RunFor \"0.12\"", "lcd Text", "lcd Findings", "lcd History 20", "echo \"]]\"",
        ];

        var saving = Cases.SelectMany((each, index) => (string[])
        [
            "Clear", "mach create", $"machine LoadPlatformDescription {Quoted($"{each.Platform}.repl")}",
            $"machine LoadPlatformDescriptionFromString \"\"\"lcd: Video.CharacterLcd @ sysbus\n{each.Wiring}\n\"\"\"",
            $"sysbus LoadELF {Quoted($"firmware-samples/stm32/{each.Firmware}.elf")}",
            "emulation RunFor \"0.0548\"",
            "python \"\"\"for step in range(2000):\n"
                + $"    if '{each.Moment}' in monitor.Machine['sysbus.lcd'].State(): break\n"
                + "    emulationManager.CurrentEmulation.RunFor(TimeInterval.FromMicroseconds(7))\n\"\"\"",
            $"Save @{index}.snapshot", .. CarryOn(),
        ]);
        var loading = Cases.SelectMany((_, index) =>
            (string[])[$"Load @{index}.snapshot", "mach set 0", .. CarryOn()]);

        var original =
            Sections(Run(Folder, ["python \"from Antmicro.Renode.Time import TimeInterval\"", .. saving]));
        Assert.That(original, Has.Length.EqualTo(Cases.Length));
        foreach (var (each, transcript) in Cases.Zip(original))
        {
            Assert.That(transcript, Does.Contain(each.Moment).And.Contain(each.Screen).And.Not.Contain("error"));
        }
        var loaded = Sections(Run(Folder, [.. loading]));
        Assert.That(loaded.Select(ToMilliseconds), Is.EqualTo(original.Select(ToMilliseconds)));
    }

    // A new process translates the code into other blocks, which moves edges by a few instructions.
    private static string ToMilliseconds(string transcript) => Regex.Replace(transcript, @"(?<=\d\d)\.\d+ ms", " ms");
}
