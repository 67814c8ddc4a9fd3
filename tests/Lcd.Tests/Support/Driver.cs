using System.Globalization;
using RenodeLcd.Lcd.Backpacks;

namespace RenodeLcd.Lcd.Tests;

/// <summary>A 4-bit driver that waits no longer than it is told to, on GPIO or behind a backpack.</summary>
internal sealed class Driver
{
    private readonly BackpackMap? map;
    private readonly Backpack? backpack;

    /// <param name="board">A backpack's name, or null for GPIO.</param>
    /// <param name="fitted">The backpack that is there, if it is another.</param>
    public Driver(string? board = null, DisplayOptions? options = null, string? fitted = null)
    {
        Bench = new Bench(options).Wait(50 * Millisecond);
        map = BackpackMap.All.FirstOrDefault(each => each.Name == board);
        backpack = map is null ? null : Backpack.Create(Bench.Display, BackpackMap.All.Named(fitted ?? map.Name, ""));
        Bench.Display.Findings.Added += finding => HasLoggedError |= finding.Severity is Severity.Error;
        Output(Pins.None);
        // The stray pulse that a PCF8574 makes as its pins first go low.
        Bench.Wait(5 * Millisecond);
    }

    public Bench Bench { get; }

    /// <summary>Whether an error was ever announced, as the log and PauseOnError see it.</summary>
    public bool HasLoggedError { get; private set; }

    public long NibbleGap { get; set; } = 100 * Microsecond;

    public long ByteGap { get; set; } = 5 * Millisecond;

    /// <summary>The pins that go low in the same write as E.</summary>
    public Pins ClearedWithEnable { get; set; }

    /// <summary>
    /// 3 is a nibble, 28 an instruction, =1F a data byte and 'Hi' text. After a word that ends in ! there is no wait.
    /// </summary>
    public Driver Run(string script)
    {
        foreach (var item in script.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var word = item.TrimEnd('!');
            var rs = word[0] is '\'' or '=' ? Pins.RS : Pins.None;
            int[] values = word[0] == '\''
                ? [.. word[1..^1].Replace('_', ' ').Select(character => (int)character)]
                : [int.Parse(word.TrimStart('='), NumberStyles.HexNumber, CultureInfo.InvariantCulture)];
            foreach (var value in values)
            {
                if (word.Length > 1)
                {
                    Nibble(rs, value >> 4);
                    Bench.Wait(NibbleGap);
                }
                Nibble(rs, value & 0xF);
                Bench.Wait(item == word ? ByteGap : 0);
            }
        }
        return this;
    }

    private void Nibble(Pins rs, int nibble)
    {
        var levels = rs | ((byte)(nibble << 4)).ToDataPins();
        Output(levels);
        Output(levels | Pins.E);
        Output(levels & ~ClearedWithEnable);
    }

    private void Output(Pins levels)
    {
        var (time, bits) = (Bench.Wait(Microsecond).Time, map?.ToBits(levels) ?? 0);
        switch (backpack)
        {
            case I2cBackpack chip:
                // An MCP23008 gets its output latch, and the directions that follow it as the address wraps.
                byte[] bytes = map!.Expander is Expander.Mcp23008 ? [0x0A, bits, 0] : [bits];
                Array.ForEach(bytes, value => chip.Write(value, time));
                chip.EndTransfer();
                break;
            case ShiftRegister chip:
                chip.ShiftByte(bits);
                chip.Latch(time);
                break;
            default:
                Bench.Set(levels, Bench.FourBitWires);
                break;
        }
    }
}
