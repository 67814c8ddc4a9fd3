using RenodeLcd.Circuit;
using RenodeLcd.Circuit.Parts;

namespace RenodeLcd.Cli.Tests;

internal sealed class AvrChipTests : Scratch
{
    private static readonly string[] Ramps =
    [
        "run", Repository.PathOf("firmware-samples/avr/ramps.elf"), "--json", "--size", "20x4",
        "--pins", "rs=16,e=17,d4=23,d5=25,d6=27,d7=29", "--part", "encoder,a=31,b=33,button=35",
        "--part", "analog,pin=A13,volts=2.5",
    ];

    private static string Demo => Repository.PathOf("firmware-samples/avr/demo.elf");

    [Test]
    public void An_ELF_for_the_ATmega2560_runs_on_the_Mega_with_its_pin_numbers()
    {
        var run = Outcome.Invoke([.. Ramps, "--do", "expect Target 0", "--do", "turn encoder -2"]).ShouldSucceed();

        Assert.That(run.Lines[..2], Is.EqualTo(new[] { "Target -2", "A13 512" }));
        Assert.That(run.Error, Is.Empty);
    }

    [Test]
    public void The_Mega_numbers_its_pins_as_the_Arduino_core_does()
    {
        const string Variant = "/usr/share/arduino/hardware/arduino/avr/variants/mega/pins_arduino.h";
        if (!File.Exists(Variant))
        {
            Assert.Ignore("Debian's arduino-core-avr is not installed.");
        }
        var pins = System.Text.RegularExpressions.Regex.Matches(File.ReadAllText(Variant), @"// (P[A-L]) (\d) \*\* \d")
            .Select(match => match.Groups[1].Value + match.Groups[2].Value).Take(70);

        Assert.That(Board.All.Named("mega", "board").Pinout.Numbered.Select(pin => $"{pin}"), Is.EqualTo(pins));
    }

    [TestCase("ATmega32A-PU", "ATmega32A")]
    [TestCase("atmega8L", "ATmega8")]
    [TestCase("atmega324", "ATmega324P")]
    [TestCase("atmega168pa", "ATmega168PA")]
    [TestCase("ATmega2560V-8AU", "ATmega2560")]
    public void A_part_number_gives_a_bare_chip_at_1_MHz(string name, string chip)
    {
        var board = BoardChoice.For(null, name).Board;

        Assert.That((board.Chip, board.Clock), Is.EqualTo((chip, 1_000_000)));
    }

    [Test]
    public void The_platform_of_every_chip_has_its_ports_and_USARTs()
    {
        foreach (var chip in Avr.Chip.All)
        {
            var board = BareChips.Of(chip);
            Assert.That(
                "ABCDEFGHJKL".Where(letter => board.HasPeripheral($"port{letter}")),
                Is.EqualTo(chip.Ports.Select(port => port.Letter)), chip.Name);
            Assert.That(
                1 + "123".Count(number => board.HasPeripheral($"uart{number}")), Is.EqualTo(chip.Usarts.Count),
                    chip.Name);
        }
    }

    [TestCase("atmega328pb", "atmega328p")]
    [TestCase("atmega2561", "atmega2560")]
    [TestCase("attiny85", "atmega8")]
    public void A_chip_that_is_not_modelled_is_refused_with_the_nearest(string name, string nearest)
    {
        var run = Outcome.Invoke("run", Demo, "--board", name);

        Assert.That(run.Status, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain($"{name} is not modelled. The nearest chip is --board {nearest}."));
    }

    [TestCase("nano", 0, "")]
    [TestCase("atmega328", 0, "")]
    [TestCase("atmega168", 0, "was built for the ATmega328P, and the atmega168 has an ATmega168.")]
    [TestCase("mega", 2, "Use --board uno.")]
    public void Another_chip_than_the_ELF_names_is_mentioned_or_refused(string board, int status, string message)
    {
        var run = Outcome.Invoke("run", Demo, "--board", board, "--for", "1ms");

        Assert.That(run.Status, Is.EqualTo(status));
        Assert.That(run.Error, message == "" ? Does.Not.Contain("was built") : Does.Contain(message));
    }

    [TestCase("uno", "low=0xFF", 16_000_000)]
    [TestCase("uno", "low=0xE2", 8_000_000)]
    [TestCase("atmega328p", "low=0x7F", 8_000_000)]
    [TestCase("atmega16", "low=0xE3", 4_000_000)]
    public void The_fuses_can_choose_the_oscillator(string name, string fuses, long hertz)
    {
        var board = BoardChoice.For(null, name).Board;

        Assert.That(new FuseChoice(board, null, fuses).Oscillator ?? board.Clock, Is.EqualTo(hertz));
    }

    [Test]
    public void CKDIV8_makes_firmware_eight_times_as_slow()
    {
        double TimeWith(string fuses) =>
            (double)Outcome.Invoke("run", Demo, "--json", "--expect", "Hello", "--fuses", fuses).ShouldSucceed()
                .Json["time"]!;

        Assert.That(TimeWith("low=0x7F") / TimeWith("low=0xFF"), Is.EqualTo(8).Within(1));
    }

    [Test]
    public void A6_of_the_Nano_takes_volts_and_no_display()
    {
        var breadboard = new Breadboard(new AvrBoard(
            new Avr.Microcontroller(Avr.ATmega328P.Chip, 16_000_000), Board.All.Named("nano", "board")));

        breadboard.Add(PartDescription.Parse("analog,pin=A6,volts=1.5"));

        Assert.That(breadboard.Board.Port(PortPin.AdcOnly)[6].SourceVolts, Is.EqualTo(1.5));
        Assert.That(
            Outcome.Invoke("run", Demo, "--board", "nano", "--pins", "rs=A6,e=11,d4=5,d5=4,d6=3,d7=2").Error,
            Does.Contain("A6 of the nano is an analog input and nothing else"));
    }
}
