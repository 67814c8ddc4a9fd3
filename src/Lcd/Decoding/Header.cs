namespace RenodeLcd.Lcd.Decoding;

/// <summary>The levels of up to 64 pins from some time on. Bit n is pin n.</summary>
/// <param name="Floating">Those that are not driven, where that is known.</param>
internal readonly record struct Moment(long Time, ulong High, ulong Floating = 0)
{
    public const int PinCount = 64;

    public static IEnumerable<int> PinsIn(ulong pins) =>
        Enumerable.Range(0, PinCount).Where(pin => (pins >> pin & 1) != 0);

    public bool IsHigh(int pin) => (High >> pin & 1) != 0;
}

/// <summary>A byte written to a display, from the end of its first pulse to the end of its last.</summary>
internal readonly record struct Written(long Start, long End, bool IsData, byte Value)
{
    /// <summary>Null for data.</summary>
    public InstructionKind? Kind => IsData ? null : new Instruction(Value).Kind;
}

/// <summary>The roles of some pins, and what they spell.</summary>
/// <param name="Data">D4 to D7, or D0 to D7.</param>
/// <param name="Score">In bits, how much more likely the bytes are from a driver than by chance.</param>
internal sealed record Header(int E, int Rs, int? Rw, int[] Data, IReadOnlyList<Written> Bytes, double Score)
{
    /// <summary>Whether other pins would have spelled the same so far.</summary>
    public bool IsGuess { get; init; }

    /// <summary>The second enable of a 40x4.</summary>
    public int? E2 { get; init; }

    /// <summary>The first two pulses of the initialisation.</summary>
    public (long First, long Second) WakeUp { get; init; }

    public bool HasData => Bytes.Any(each => each.IsData);

    /// <summary>Those before the first character.</summary>
    public IEnumerable<byte> Instructions => Bytes.TakeWhile(each => !each.IsData).Select(each => each.Value);

    /// <summary>With the names that --pins and --map use.</summary>
    public IEnumerable<(string Name, int Pin)> Wires =>
        new (string Name, int? Pin)[] { ("rs", Rs), ("rw", Rw), ("e", E), ("e2", E2) }
        .Where(wire => wire.Pin is not null).Select(wire => (wire.Name, wire.Pin!.Value))
        .Concat(Data.Select((pin, index) => ($"d{8 - Data.Length + index}", pin)));

    public bool SpellsAs(Header other) =>
        Bytes.Select(each => (each.IsData, each.Value))
            .SequenceEqual(other.Bytes.Select(each => (each.IsData, each.Value)));
}
