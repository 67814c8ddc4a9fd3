using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>A peripheral saves only what its registers and alarms do not hold; those are restored before it.</summary>
internal interface IOnChipPeripheral : IPersistent
{
    /// <summary>Called after every register was cleared and every alarm cancelled.</summary>
    void Reset();
}
