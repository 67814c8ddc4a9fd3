using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Tests;

/// <summary>An initialised display, and a firmware with a main program, two handlers and a second task.</summary>
internal sealed class SharedBench
{
    private int activations;

    public SharedBench(Pins wires = Bench.FourBitWires) => Bench = Become("main", Bench.Ready(null, wires, Source));

    public StubSource Source { get; } = new("lcd_send", "main", "clock", "__vector_1", "logger", "on_key");

    public Bench Bench { get; }

    public Finding? Finding => Bench.Display.Findings.All.SingleOrDefault(each => each.Rule is Rule.InterruptedWrite);

    /// <summary>Such as "error between its two nibbles", or nothing.</summary>
    public string Verdict => Finding is not { } found ? ""
        : $"{found.Severity.Name()} {found.Problem.Split("), ")[^1].Split(':')[0]}";

    /// <summary>
    /// Adds to the bench's words: main, task, dma, and timer and key for a new run of a handler, whose last one goes on
    /// with timer+. d4 is a nibble of data, !41 a character without a wait, and ^4 raises E on a nibble of data.
    /// </summary>
    public SharedBench Run(string script)
    {
        foreach (var word in script.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            byte Hex(int shift) => (byte)(Convert.ToByte(word[1..], 16) << shift);
            _ = word switch
            {
                "main" or "task" or "dma" or "timer" or "timer+" or "key" => Become(word, Bench),
                ['d', _] => Bench.Pulse(Operation.DataWrite, Hex(4)).Wait(100 * Microsecond),
                ['!', ..] => Bench.Send(Operation.DataWrite, Hex(0)),
                ['^', _] => Bench.After(Microsecond, Pins.RS | Hex(4).ToDataPins(), Pins.Address | Pins.Data)
                    .After(Microsecond, Pins.E, Pins.E),
                "v" => Bench.After(Microsecond, Pins.None, Pins.E).Wait(100 * Microsecond),
                _ => Bench.Run(word),
            };
        }
        return this;
    }

    private Bench Become(string who, Bench bench)
    {
        (Source.Sender, Source.Stack) = who switch
        {
            "main" => (default, [0, 1]),
            "task" => (new Sender(0, Task: 1), [0, 4]),
            "dma" => (Sender.Hardware, []),
            "timer" => (new Sender(1, ++activations), [0, 2, 3, 0, 1]),
            "timer+" => (new Sender(1, activations), [0, 2, 3, 0, 1]),
            _ => (new Sender(22, activations), (uint[])[0, 5]),
        };
        return bench;
    }
}
