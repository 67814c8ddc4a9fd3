using System.Device.Gpio;
using System.Device.I2c;
using Iot.Device.KeyMatrix;
using Iot.Device.RotaryEncoder;
using Rtc = Iot.Device.Rtc;

namespace RenodeLcd.Circuit.Tests.Parts;

/// <summary>The .NET Foundation's drivers. Those for the DHTs and the HC-SR04 need the host's clock.</summary>
internal sealed class IndependentDriverTests
{
    private static readonly DateTimeOffset LeapDay = new(2028, 2, 29, 23, 59, 58, TimeSpan.Zero);

    [Test]
    public void They_set_and_read_the_clocks([Values("ds1307", "ds3231")] string kind)
    {
        var bench = new PartBench($"{kind},time=2028-02-29T23:59:58");
        using var device = new ClockDevice(bench.Clock);
        using Rtc.RtcBase clock = kind == "ds1307" ? new Rtc.Ds1307(device) : new Rtc.Ds3231(device);
        // The DS3231's driver takes a clear century bit for 19xx.
        Assert.That(clock.DateTime, Is.EqualTo(LeapDay.AddYears(kind == "ds3231" ? -100 : 0)));
        clock.DateTime = LeapDay.AddSeconds(-5);
        bench.Wait(100_000 * Second);
        Assert.That(clock.DateTime, Is.EqualTo(LeapDay.AddSeconds(99_995)));
    }

    [Test]
    public void One_reads_the_ds3231s_temperature()
    {
        var bench = new PartBench("ds3231");
        bench.Part.Set("temperature", "31.75");
        using var clock = new Rtc.Ds3231(new ClockDevice(bench.Clock));
        Assert.That(clock.Temperature.DegreesCelsius, Is.EqualTo(31.75));
    }

    [Test]
    public void One_scans_the_keypad([Values(PinMode.Input, PinMode.InputPullDown)] PinMode mode)
    {
        var bench = new PartBench("keypad,rows=0+1+2+3,columns=4+5+6+7");
        using var gpio = new GpioController(new BenchDriver(bench));
        using var matrix = new KeyMatrix([0, 1, 2, 3], [4, 5, 6, 7], TimeSpan.Zero, mode, gpio, shouldDispose: false);
        bench.Part.Hold("B", isDown: true);
        var scan = Task.Run(matrix.ReadKey);
        Assert.That(scan.Wait(TimeSpan.FromMinutes(1)), "The driver found no key.");
        Assert.That((scan.Result!.Output, scan.Result.Input), Is.EqualTo((1, 3)));
    }

    [Test]
    public void One_counts_the_encoders_detents()
    {
        var bench = new PartBench("encoder,a=0,b=1");
        using var gpio = new GpioController(new BenchDriver(bench));
        // It counts up when its second pin leads.
        using var encoder = new QuadratureRotaryEncoder(1, 0, PinEventTypes.Falling, 20, gpio, shouldDispose: false);
        encoder.Debounce = TimeSpan.Zero;
        bench.Wait(bench.Part.Turn(5));
        Assert.That(encoder.PulseCount, Is.EqualTo(5));
        bench.Wait(bench.Part.Turn(-7));
        Assert.That(encoder.PulseCount, Is.EqualTo(-2));
    }

    private sealed class ClockDevice(II2cDevice chip) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings { get; } = new(1, 0x68);

        public override void Write(ReadOnlySpan<byte> buffer) => WriteRead(buffer, []);

        public override void Read(Span<byte> buffer) => WriteRead([], buffer);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            chip.Start(isRead: false);
            Array.ForEach(writeBuffer.ToArray(), value => chip.Write(value));
            chip.Restart();
            chip.Start(isRead: true);
            foreach (ref var value in readBuffer)
            {
                value = chip.Read();
            }
            chip.Finish();
        }
    }

    private sealed class BenchDriver(PartBench bench) : GpioDriver
    {
        private readonly PinMode[] modes = new PinMode[16];

        protected override int PinCount => modes.Length;

        protected override void Write(int pinNumber, PinValue value) =>
            bench.Put(value == PinValue.High ? Signal.High : Signal.Low, pinNumber);

        protected override PinValue Read(int pinNumber) => bench[pinNumber].IsHigh;

        protected override PinMode GetPinMode(int pinNumber) => modes[pinNumber];

        protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

        protected override void OpenPin(int pinNumber) { }

        protected override void ClosePin(int pinNumber) { }

        protected override void SetPinMode(int pinNumber, PinMode mode) => bench.Put(
            (modes[pinNumber] = mode) switch
            {
                PinMode.InputPullUp => Signal.PullUp,
                PinMode.InputPullDown => Signal.PullDown,
                PinMode.Output => Signal.Low,
                _ => Signal.Open,
            },
            pinNumber);

        protected override WaitForEventResult WaitForEvent(
            int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
            throw new NotSupportedException();

        protected override void AddCallbackForPinValueChangedEvent(
            int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
            bench[pinNumber].Attach().Edge += isHigh =>
            {
                if (((isHigh ? PinEventTypes.Rising : PinEventTypes.Falling) & eventTypes) is not 0 and var edge)
                {
                    callback(this, new PinValueChangedEventArgs(edge, pinNumber));
                }
            };

        protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback)
        {
        }
    }
}
