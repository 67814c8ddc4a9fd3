using System.Runtime.InteropServices;
using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Listening;

/// <summary>What a port puts out after one store.</summary>
internal readonly record struct PortEvent(long Time, char Port, uint High, uint Driven);

/// <summary>A byte written to an I2C address at which an expander could be.</summary>
/// <param name="Bus">An index into <see cref="Traffic.Buses"/>.</param>
/// <param name="IsFirst">Whether it is the first of its transfer.</param>
internal readonly record struct BusEvent(long Time, int Bus, int Address, byte Value, bool IsFirst);

/// <summary>One of the chip's buses by its name, or else two pins that the firmware toggles.</summary>
internal sealed record HeardBus(string? Name, PortPin Sda = default, PortPin Scl = default);

/// <summary>
/// What firmware sent since the last report. The events are packed, since they cross to another process.
/// </summary>
/// <param name="SpiPins">Those that an SPI controller has moved.</param>
internal sealed record Traffic(byte[] PackedPorts, byte[] PackedBytes, HeardBus[] Buses, PortPin[] SpiPins)
{
    /// <summary>The rate that the firmware has set on a UART or for its tick, at the clock that it was given.</summary>
    public double? Rate { get; init; }

    public bool IsFull { get; init; }

    public PortEvent[] UnpackPorts() => MemoryMarshal.Cast<byte, PortEvent>(PackedPorts).ToArray();

    public BusEvent[] UnpackBytes() => MemoryMarshal.Cast<byte, BusEvent>(PackedBytes).ToArray();
}
