namespace RenodeLcd.Avr;

/// <summary>Where the GNU tools put the AVR's separate memories in one range of addresses. Flash is at 0.</summary>
internal static class AddressSpace
{
    public const uint Data = 0x800000;
    public const uint Eeprom = 0x810000;
    public const uint Fuses = 0x820000;

    /// <summary>Then comes the signature.</summary>
    public const uint Locks = 0x830000;

    public const uint End = 0x860000;
}
