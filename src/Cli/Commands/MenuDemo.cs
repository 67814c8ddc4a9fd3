namespace RenodeLcd.Cli;

/// <summary>What 'demo' runs for someone who can press keys.</summary>
internal static class MenuDemo
{
    private static readonly string[] Buttons =
        ["button,pin=8,name=up", "button,pin=9,name=down", "button,pin=10,name=select"];

    /// <summary>A demo that has been given a circuit of its own stays as it is.</summary>
    public static Experiment InPlaceOf(Experiment demo) =>
        demo.Circuit is { Parts: [], Wiring: GpioWiring } circuit && circuit.Board.Name == Board.Uno.Name
            ? demo with
            {
                Firmware = FirmwareImage.Load(Installation.PathOf(Installation.Menu)),
                Circuit = circuit with { Parts = [.. Buttons.Select(PartDescription.Parse)] },
            }
            : demo;
}
