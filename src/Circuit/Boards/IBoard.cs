namespace RenodeLcd.Circuit;

/// <summary>A chip on its board, as far as the devices around it need to know.</summary>
internal interface IBoard
{
    Timeline Timeline { get; }

    /// <summary>In volts.</summary>
    double Supply { get; }

    Pinout Pinout { get; }

    /// <summary>The chip's own buses, the usual one first.</summary>
    IReadOnlyList<(string Name, I2cBus Bus)> I2cBuses { get; }

    WirePort Port(char letter);
}
