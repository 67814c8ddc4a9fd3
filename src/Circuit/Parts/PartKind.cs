namespace RenodeLcd.Circuit.Parts;

/// <summary>The list of parts.</summary>
/// <param name="Keys">The settings that it takes.</param>
/// <param name="Usual">Enough of them for an Uno, as an example.</param>
internal sealed record PartKind(string Name, string[] Keys, string Usual, Func<Socket, Part> Create) : INamed
{
    public static IReadOnlyList<PartKind> All { get; } =
    [
        new("button", ["pin", "to", "pull", "bounce"], "pin=7", socket => new Button(socket)),
        new("level", ["pin", "value"], "pin=7,value=1", socket => new Level(socket)),
        new("analog", ["pin", "volts"], "pin=A0,volts=2.5", socket => new Analog(socket)),
    ];

    public string Example => $"{Name},{Usual}";
}
