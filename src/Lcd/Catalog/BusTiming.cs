namespace RenodeLcd.Lcd.Catalog;

/// <summary>
/// The "AC Characteristics" table of a datasheet, in nanoseconds. Only Samsung limits how long E is low.
/// </summary>
internal sealed record BusTiming(
    int Cycle, int EnableHigh, int AddressSetup, int AddressHold, int DataSetup, int DataHold, int ReadDelay,
    int EnableLow = 0)
{
    public BusTiming NoFasterThan(BusTiming other) => new(
        Math.Max(Cycle, other.Cycle), Math.Max(EnableHigh, other.EnableHigh),
        Math.Max(AddressSetup, other.AddressSetup), Math.Max(AddressHold, other.AddressHold),
        Math.Max(DataSetup, other.DataSetup), Math.Max(DataHold, other.DataHold),
        Math.Max(ReadDelay, other.ReadDelay), Math.Max(EnableLow, other.EnableLow));
}
