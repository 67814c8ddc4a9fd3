using RenodeLcd.Avr;

namespace RenodeLcd.Cli;

/// <summary>The built-in AVR as a board.</summary>
internal sealed class AvrBoard(Microcontroller chip, Board board) : IBoard
{
    public Timeline Timeline => chip.Timeline;

    public double Supply => board.Supply;

    public Pinout Pinout => board.Pinout;

    public IReadOnlyList<(string Name, I2cBus Bus)> I2cBuses => [(board.I2cBuses[0], chip.Twi.Bus)];

    public WirePort Port(char letter) => letter == PortPin.AdcOnly ? chip.Adc.Wires : chip.Ports[letter].Wires;
}
