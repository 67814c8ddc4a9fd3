namespace RenodeLcd.Cli;

/// <summary>A named channel or vector. Several can share an identifier, and are then one wire.</summary>
/// <param name="Left">The index of the bit that its values give first.</param>
internal sealed record CaptureSignal(string Identifier, string Name, IReadOnlyList<string> Scope, int Left, int Right)
{
    public int Width => Math.Abs(Left - Right) + 1;

    public int Lowest => Math.Min(Left, Right);

    public string FullName => string.Join('.', Scope.Append(Name));

    /// <summary>As in <c>\lcd.data[4]</c>, which synthesis leaves where it flattens a design.</summary>
    public bool IsEscaped => Name.StartsWith('\\');

    /// <summary>Without the escape, and the modules that it came from.</summary>
    public string OwnName => IsEscaped ? Unescaped(Name[(Name.LastIndexOfAny(['.', '|']) + 1)..]) : Name;

    public bool IsCalled(string name, StringComparison comparison) =>
        name.Equals(Name, comparison) || name.Equals(FullName, comparison)
        || name.Equals(Unescaped(Name), comparison) || name.Equals(Unescaped(FullName), comparison);

    public override string ToString() => Width > 1 ? $"{Name}[{Left}:{Right}]" : Name;

    private static string Unescaped(string name) => name.Replace("\\", "", StringComparison.Ordinal);
}

/// <summary>One bit of a signal, counted from the right of its values.</summary>
internal sealed record Probe(CaptureSignal Signal, int Position)
{
    public (string Identifier, int Position) Wire => (Signal.Identifier, Position);

    /// <summary>As --map takes it.</summary>
    public string Name => Signal.Width == 1
        ? Signal.Name
        : $"{Signal.Name}[{Signal.Right + Position * Math.Sign(Signal.Left - Signal.Right)}]";

    public static Probe At(CaptureSignal signal, int index) => new(signal, Math.Abs(index - signal.Right));

    /// <summary>Null at x or z. IEEE 1364, 18.2.1: a short value grows by its first bit, or by 0 for a 1.</summary>
    public bool? LevelIn(ReadOnlySpan<char> value) =>
        (Position < value.Length ? value[^(Position + 1)] : value[0] == '1' ? '0' : value[0]) switch
        {
            '1' or 'h' or 'H' => true,
            '0' or 'l' or 'L' => false,
            _ => null,
        };
}
