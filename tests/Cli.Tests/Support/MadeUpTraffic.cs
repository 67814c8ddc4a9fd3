namespace RenodeLcd.Cli.Tests;

/// <summary>
/// A seeded driver on random pins of a board where LEDs blink, a keypad is scanned and a stepper turns.
/// </summary>
internal sealed class MadeUpTraffic
{
    private const int PinCount = 28;

    private static readonly string[] Texts =
        ["Hello, world!", "Temp: 21.5 C", "MENU > Setup", "12:45:07", "Volts 4.98", "Enter PIN", "RPM=1500", "Ready"];

    private static readonly int[][] WakeUps = [[3, 3, 3, 2], [0, 2], [2], [3, 0, 3, 0, 3, 0, 2, 0], [0, 3, 0, 3, 0, 2]];

    private readonly Random random;
    private readonly int[] pins;
    private ulong high, floating;
    private long time;
    private int phase;

    public MadeUpTraffic(int seed, bool hasDisplay = true)
    {
        random = new Random(seed);
        pins = [.. Enumerable.Range(0, PinCount)];
        random.Shuffle(pins);
        (E, Rs, Rw, Data) =
            (pins[0], pins[1], random.Next(3) == 0 ? pins[2] : null, pins[3..(random.Next(3) == 0 ? 11 : 7)]);
        Store(0, 0);
        if (hasDisplay)
        {
            Initialise();
        }
        for (var row = 0; row < 3; row++)
        {
            Enumerable.Range(0, 40).ToList().ForEach(_ => Distract());
            if (hasDisplay)
            {
                Send(false, 0x80 + 0x40 * (row % 2));
                Texts[random.Next(Texts.Length)].ToList().ForEach(character => Send(true, character));
            }
        }
    }

    public List<Moment> Moments { get; } = [];

    public int E { get; }

    public int Rs { get; }

    public int? Rw { get; }

    public int[] Data { get; }

    private void Initialise()
    {
        Array.ForEach(
            Data.Length == 4 ? WakeUps[random.Next(WakeUps.Length)] : [0x30, 0x30], value => Pulse(false, value));
        int[] steps = [0x0C + random.Next(2) * 2, 0x06, 0x01];
        random.Shuffle(steps);
        Array.ForEach([Data.Length == 4 ? 0x28 : 0x38, .. steps], code => Send(false, code));
        if (random.Next(3) == 0)
        {
            Send(false, 0x40);
            Enumerable.Range(0, 16).ToList().ForEach(_ => Send(true, random.Next(32)));
        }
    }

    private void Send(bool isData, int value)
    {
        if (Rw is { } rw)
        {
            floating = Mask(Data);
            Store(Mask([Rs, rw, .. Data]), Mask([rw, .. Data]));
            Enumerable.Range(0, random.Next(1, 4) * 8 / Data.Length).ToList().ForEach(_ => Strobe());
            floating = 0;
            Store(1UL << rw, 0);
        }
        Array.ForEach<int>(Data.Length == 4 ? [value >> 4, value & 0xF] : [value], lines => Pulse(isData, lines));
    }

    private void Pulse(bool isData, int lines)
    {
        Store(Mask([Rs, .. Data]), Spread(lines, Data) | (isData ? 1UL << Rs : 0));
        Strobe();
        if (random.Next(4) == 0)
        {
            Distract();
        }
    }

    private void Strobe()
    {
        Store(1UL << E, ulong.MaxValue);
        Store(1UL << E, 0);
    }

    private void Distract()
    {
        phase++;
        var (rows, coils, leds, noise) = (pins[11..15], pins[15..19], pins[19..24], pins[24..]);
        Store(Mask(rows), ~Spread(1 << phase % 4, rows));
        Store(Mask(coils), Spread(0x33 >> phase / 2 % 4, coils));
        Store(Mask(leds), Spread(phase / 3, leds));
        Store(Mask(noise), Spread(random.Next(), noise));
    }

    private void Store(ulong mask, ulong levels) =>
        Moments.Add(new Moment(time += 1000, high = high & ~mask | levels & mask, floating));

    private static ulong Mask(int[] some) => Spread(-1, some);

    private static ulong Spread(int value, int[] some) =>
        some.Select((pin, bit) => (ulong)(value >> bit & 1) << pin).Aggregate((a, b) => a | b);
}
