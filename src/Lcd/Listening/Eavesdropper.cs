using System.Numerics;
using System.Runtime.InteropServices;
using RenodeLcd.Circuit;
using RenodeLcd.Lcd.Backpacks;

namespace RenodeLcd.Lcd.Listening;

/// <summary>
/// Records every pin and I2C bus of a board with no display. It answers just enough for a driver to go on: free pins
/// are pulled up, a busy flag reads clear wherever it is, and every expander's address is acknowledged.
/// </summary>
internal sealed class Eavesdropper
{
    private const int MostEvents = 600_000;
    private const int NarrowestBus = 4;
    private const long LongestStrobe = 2 * Duration.Millisecond;

    private readonly Breadboard breadboard;
    private readonly List<Tap> taps = [];
    private readonly List<PortEvent> portEvents = [];
    private readonly List<BusEvent> busEvents = [];
    private readonly List<HeardBus> buses = [];
    private readonly HashSet<PortPin> spiPins = [];
    private readonly I2cStartFinder startFinder = new();
    private int eventCount;
    private long strobedAt = Duration.LongAgo;

    public Eavesdropper(Breadboard breadboard)
    {
        this.breadboard = breadboard;
        foreach (var (name, bus) in breadboard.Board.I2cBuses)
        {
            Listen(bus, new HeardBus(name));
        }
        foreach (var letter in breadboard.Board.Pinout.Pins.Select(pin => pin.Port).Distinct())
        {
            var tap = new Tap(letter, breadboard.Board.Port(letter));
            tap.Lead.Changed += () => Record(tap);
            tap.Lead.Sampled += () => Answer(tap);
            taps.Add(tap);
        }
    }

    private long Now => breadboard.Board.Timeline.Now;

    public Traffic Take()
    {
        var traffic = new Traffic(Pack(portEvents), Pack(busEvents), [.. buses], [.. spiPins])
        {
            IsFull = eventCount >= MostEvents,
        };
        portEvents.Clear();
        busEvents.Clear();
        return traffic;
    }

    private static byte[] Pack<T>(List<T> events) where T : struct =>
        MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(events)).ToArray();

    private void Listen(I2cBus bus, HeardBus description)
    {
        var (index, scan) = (buses.Count, new StandInExpander.Scan());
        buses.Add(description);
        foreach (var address in I2cBackpack.ExpanderAddresses.Where(address => bus.Find(address) is null))
        {
            bus.Attach(address, new StandInExpander(address, scan, breadboard.Board.Timeline, (value, isFirst) =>
            {
                if (eventCount++ < MostEvents)
                {
                    busEvents.Add(new BusEvent(Now, index, address, value, isFirst));
                }
            }));
        }
    }

    private void Record(Tap tap)
    {
        var chip = tap.Port.Chip;
        var moved = (chip.High ^ tap.High) | (chip.Driven ^ tap.Driven);
        var changed = moved & ~OwnedElsewhere(tap, moved);
        var (rose, wereLow) = (changed & chip.High, tap.Low);
        tap.Take(chip, changed);
        if (changed == 0 || eventCount++ >= MostEvents)
        {
            return;
        }
        portEvents.Add(new PortEvent(Now, tap.Letter, tap.High, tap.Driven));
        strobedAt = rose != 0 ? Now : Duration.LongAgo;
        tap.PullDown(0);

        var areLow = tap.Low;
        for (var edges = wereLow ^ areLow; edges != 0; edges &= edges - 1)
        {
            var pin = new PortPin(tap.Letter, BitOperations.TrailingZeroCount(edges));
            if (startFinder.Follow(pin, isHigh: (areLow >> pin.Number & 1) == 0) is { } call)
            {
                Adopt(call);
            }
        }
    }

    // A timer's output would fill the record, and is never a display's. SPI may lead to a shift register.
    private uint OwnedElsewhere(Tap tap, uint moved)
    {
        var owned = 0u;
        for (var pins = moved; pins != 0; pins &= pins - 1)
        {
            var wire = tap.Port[BitOperations.TrailingZeroCount(pins)];
            if (wire.Owner is PinOwners.Spi)
            {
                spiPins.Add(new PortPin(tap.Letter, wire.Number));
            }
            else if (wire.Owner is not null)
            {
                owned |= wire.Mask;
            }
        }
        return owned;
    }

    private void Adopt(I2cStartFinder.Call call)
    {
        var (clock, data) = (breadboard[call.Clock], breadboard[call.Data]);
        var bus = breadboard.I2cBusOn(clock, data);
        foreach (var tap in taps)
        {
            tap.BusPins |= (clock.Port == tap.Port ? clock.Mask : 0) | (data.Port == tap.Port ? data.Mask : 0);
        }
        if (!bus.Addresses.Any(address => bus.Find(address) is StandInExpander))
        {
            Listen(bus, new HeardBus(null, call.Data, call.Clock));
            bus.Join(call.FirstByte);
        }
    }

    // A busy flag is read just after E has risen, or with the whole data bus let go.
    private void Answer(Tap tap)
    {
        var released = taps.Sum(each => BitOperations.PopCount(each.Released));
        tap.PullDown(Now - strobedAt < LongestStrobe ? ~tap.BusPins : released >= NarrowestBus ? tap.Released : 0);
    }

    private sealed class Tap
    {
        private uint everDriven;

        public Tap(char letter, WirePort port)
        {
            (Letter, Port, Lead) = (letter, port, port.Attach((1u << port.PinCount) - 1));
            Lead.HideFromAdc();
            PullDown(0);
        }

        public char Letter { get; }

        public WirePort Port { get; }

        public Lead Lead { get; }

        public uint High { get; private set; }

        public uint Driven { get; private set; }

        public uint BusPins { get; set; }

        public uint Low => Driven & ~High;

        public uint Released => everDriven & ~Driven & ~BusPins;

        /// <summary>Follows the chip on these pins alone.</summary>
        public void Take(in Drive chip, uint pins)
        {
            High = (High & ~pins) | (chip.High & pins);
            Driven = (Driven & ~pins) | (chip.Driven & pins);
            everDriven |= Driven;
        }

        public void PullDown(uint pins) => Lead.Drive = new Drive(PullDowns: pins & Lead.Pins, WeakPullUps: Lead.Pins);
    }
}
