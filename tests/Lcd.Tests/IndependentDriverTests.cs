using System.Device.Gpio;
using System.Device.I2c;
using System.Diagnostics;
using Iot.Device.CharacterLcd;
using RenodeLcd.Lcd.Backpacks;

namespace RenodeLcd.Lcd.Tests;

/// <summary>
/// The .NET Foundation's driver, which knows nothing of this model. It waits by the host's clock, so that is the
/// display's time here; a slow host only makes its waits longer.
/// </summary>
internal sealed class IndependentDriverTests
{
    [TestCase(new[] { 11, 12, 13, 14 })]
    [TestCase(new[] { 7, 8, 9, 10, 11, 12, 13, 14 })]
    public void It_drives_the_pins(int[] dataPins)
    {
        var wires = dataPins.Length == 4 ? Bench.FourBitWires : Bench.EightBitWires;
        var display = new Display(new DisplaySpec(new() { Size = "20x4" }), wires);
        using var gpio = new GpioController(new HeaderDriver(display));
        using var lcd = new Lcd2004(registerSelectPin: 4, enablePin: 6, dataPins, readWritePin: 5, controller: gpio);
        Exercise(lcd, display);
    }

    [Test]
    public void It_drives_a_pcf8574()
    {
        var display = new Display(new DisplaySpec(new() { Size = "20x4" }), Pins.None);
        var backpack = new Pcf8574(display, BackpackMap.For(Expander.Pcf8574, null));
        using var lcd = new Lcd2004(new BackpackDevice(backpack), uses8Bit: false);
        Exercise(lcd, display);
        lcd.BacklightOn = false;
        Assert.That(display.Glass.Backlight, Is.False);
    }

    private static void Exercise(Hd44780 lcd, Display display)
    {
        lcd.Write("gone");
        lcd.Clear();
        lcd.CreateCustomCharacter(1, [0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00]);
        for (var row = 0; row < 4; row++)
        {
            lcd.SetCursorPosition(row + 1, row);
            lcd.Write($"Row {row} \u0001");
        }
        lcd.ShiftDisplayLeft();
        lcd.UnderlineCursorVisible = true;

        var screen = display.Glass.ReadScreen();
        Assert.That(
            screen.Lines.Select(line => line.TrimEnd()),
            Is.EqualTo(new[] { "Row 0 ①", " Row 1 ①", "  Row 2 ①", "   Row 3 ①" }));
        Assert.That((screen.Cursor, screen.Backlight), Is.EqualTo((new Cursor(3, 10, true, false), true)));
        Assert.That(
            display.Glass.ReadSettledDots().Cell(0, 6).ToArray(),
            Is.EqualTo(new[] { 0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00 }));
    }

    private static long HostTime() => (long)(Stopwatch.GetTimestamp() * (1e9 / Stopwatch.Frequency));

    private sealed class BackpackDevice(Pcf8574 chip) : I2cDevice
    {
        private readonly BusPace pace = new();

        public override I2cConnectionSettings ConnectionSettings { get; } = new(1, 0x27);

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            pace.Pass(11, 100_000, HostTime());
            foreach (var value in buffer)
            {
                chip.Write(value, pace.Pass(9, 100_000, HostTime()));
            }
        }

        public override void Read(Span<byte> buffer) => throw new NotSupportedException();

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            throw new NotSupportedException();
    }

    /// <summary>A GPIO controller whose pin numbers are those of the display's header.</summary>
    private sealed class HeaderDriver(Display display) : GpioDriver
    {
        private Pins levels;

        protected override int PinCount => 18;

        protected override void Write(int pinNumber, PinValue value)
        {
            var pin = (Pins)(1u << pinNumber);
            levels = value == PinValue.High ? levels | pin : levels & ~pin;
            display.SetPins(levels, Pins.None, HostTime());
        }

        protected override PinValue Read(int pinNumber) => levels.HasAny((Pins)(1u << pinNumber));

        protected override PinMode GetPinMode(int pinNumber) => PinMode.Output;

        protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => mode == PinMode.Output;

        protected override void OpenPin(int pinNumber) { }

        protected override void ClosePin(int pinNumber) { }

        protected override void SetPinMode(int pinNumber, PinMode mode) { }

        protected override WaitForEventResult WaitForEvent(
            int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
            throw new NotSupportedException();

        protected override void AddCallbackForPinValueChangedEvent(
            int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
            throw new NotSupportedException();

        protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
            throw new NotSupportedException();
    }
}
