namespace RenodeLcd.Circuit;

/// <summary>A slave that shifts its most significant bit first. Its select line is an ordinary wire.</summary>
internal interface ISpiDevice
{
    /// <summary>Called at the time at which the byte ends. Returns what the device sent meanwhile.</summary>
    byte Exchange(byte value);
}
