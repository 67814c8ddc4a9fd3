using RenodeLcd.Circuit;

namespace RenodeLcd.Wiring
{
    /// <summary>
    /// A port whose pins are wires of the circuit, which tell more than Renode's two-state connections.
    /// </summary>
    internal interface IWiredPort
    {
        WirePort Wires { get; }
    }
}
