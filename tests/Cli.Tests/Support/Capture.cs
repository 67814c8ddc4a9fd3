using System.Text;

namespace RenodeLcd.Cli.Tests;

/// <summary>Writes a VCD of a 4-bit bus, after the HD44780U datasheet's Figure 24. Times are in nanoseconds.</summary>
internal sealed class Capture
{
    private readonly List<(long Time, int Wire, int Level)> changes = [];
    private long now;

    public Capture(long enableHigh = 2000)
    {
        EnableHigh = enableHigh;
        Set(2, 0);
        foreach (var (nibble, wait) in new[] { (3, 5_000_000), (3, 200_000), (3, 100_000), (2, 100_000) })
        {
            Nibble(0, nibble).Wait(wait);
        }
        Byte(0, 0x28).Byte(0, 0x0C).Byte(0, 0x01).Wait(2_000_000).Byte(0, 0x06);
    }

    /// <summary>Of RS, R/W, E and D4 to D7.</summary>
    public static string[] UsualNames => ["RS", "RW", "E", "D4", "D5", "D6", "D7"];

    private long EnableHigh { get; }

    public Capture Wait(long time)
    {
        now += time;
        return this;
    }

    /// <param name="operation">R/W and RS as a two-bit number.</param>
    public Capture Byte(int operation, int value, long wait = 100_000) =>
        Nibble(operation, value >> 4).Nibble(operation, value & 0xF).Wait(wait);

    public Capture Print(string text) => text.Aggregate(this, (capture, letter) => capture.Byte(1, letter));

    public string Vcd(string[]? names = null, string timescale = "1 ns", Func<long, long>? ticks = null)
    {
        var declarations = (names ?? UsualNames)
            .Select((name, wire) => $"$var wire 1 {(char)('!' + wire)} {name} $end\n");
        return Header(timescale, string.Concat(declarations))
            + Body(change => $"{change.Level}{(char)('!' + change.Wire)}", ticks);
    }

    /// <summary>With the data lines as one vector, whose leading zeros are left out.</summary>
    public string VectorVcd(string declaration, int shift)
    {
        var bus = 0;
        var others = "$var reg 1 ! lcd_rs $end $var reg 1 \" lcd_rw $end $var reg 1 # lcd_e $end";
        return Header("1 ns", $"{others} {declaration}\n") + Body(change =>
        {
            var bit = change.Wire < 3 ? 0 : 1 << change.Wire - 3 + shift;
            bus = bus & ~bit | change.Level * bit;
            return bit == 0 ? $"{change.Level}{(char)('!' + change.Wire)}" : $"b{bus:B} %%";
        });
    }

    /// <summary>A row for each time at which something changes. By default as Saleae's Logic 2 writes it.</summary>
    public string Csv(string titles = "Time [s],RS,RW,E,D4,D5,D6,D7", Func<long, string>? time = null) =>
        $"{titles}\n" + string.Concat(Levels().Select(row =>
            (time?.Invoke(row.Time) ?? FormattableString.Invariant($"{row.Time / 1e9m:0.000000000}"))
            + string.Concat(Enumerable.Range(0, 7).Select(wire => $",{row.Bits >> wire & 1}")) + "\n"));

    /// <summary>A byte for each microsecond.</summary>
    public byte[] Samples()
    {
        var samples = new byte[now / 1000];
        foreach (var (time, bits) in Levels())
        {
            samples.AsSpan((int)(time / 1000)).Fill((byte)bits);
        }
        return samples;
    }

    private IEnumerable<(long Time, int Bits)> Levels()
    {
        var bits = 0;
        foreach (var step in changes.GroupBy(change => change.Time))
        {
            bits = step.Aggregate(bits, (all, change) => all & ~(1 << change.Wire) | change.Level << change.Wire);
            yield return (step.Key, bits);
        }
    }

    private static string Header(string timescale, string declarations) =>
        $"$timescale {timescale} $end\n$scope module top $end\n{declarations}$upscope $end\n$enddefinitions $end\n";

    private string Body(Func<(int Wire, int Level), string> format, Func<long, long>? ticks = null)
    {
        var body = new StringBuilder();
        foreach (var step in changes.GroupBy(change => ticks?.Invoke(change.Time) ?? change.Time))
        {
            body.Append('#').Append(step.Key).Append('\n');
            body.AppendJoin("", step.Select(change => format((change.Wire, change.Level)) + "\n"));
        }
        return body.ToString();
    }

    private Capture Nibble(int operation, int nibble)
    {
        Set(0, operation & 1);
        Set(1, operation >> 1);
        for (var line = 0; line < 4; line++)
        {
            Set(3 + line, nibble >> line & 1);
        }
        Wait(2000).Set(2, 1);
        Wait(EnableHigh).Set(2, 0);
        return Wait(4000 - EnableHigh);
    }

    private void Set(int wire, int level) => changes.Add((now, wire, level));
}
