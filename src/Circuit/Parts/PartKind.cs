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
        new("keypad", ["rows", "columns", "keys"], "rows=9+8+7+6,columns=A0+A1+A2", socket => new Keypad(socket)),
        new("shield-keys", ["pin"], "pin=A0", socket => new ShieldKeys(socket)),
        new("encoder", ["a", "b", "button"], "a=6,b=7,button=8", socket => new Encoder(socket)),
        new("ds1307", ["time", "bus", "sda", "scl"], "time=2024-12-31T23:59:50", socket => new Ds1307(socket)),
        new("ds3231", ["time", "bus", "sda", "scl"], "time=23:59:50", socket => new Ds3231(socket)),
        new("dht11", ["pin", "temperature", "humidity"], "pin=8", socket => new Dht(socket, isDht22: false)),
        new("dht22", ["pin", "temperature", "humidity"], "pin=8", socket => new Dht(socket, isDht22: true)),
        new("ds18b20", ["pin", "temperature"], "pin=8,temperature=21.5", socket => new Ds18b20(socket)),
        new("hc-sr04", ["trigger", "echo", "distance"], "trigger=9,echo=10", socket => new HcSr04(socket)),
    ];

    public string Example => $"{Name},{Usual}";
}
