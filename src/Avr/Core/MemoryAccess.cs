namespace RenodeLcd.Avr;

/// <summary>A byte that the firmware read or wrote.</summary>
/// <param name="Address">As in <see cref="AddressSpace"/>.</param>
internal readonly record struct MemoryAccess(uint Address, bool IsWrite, byte Value);
