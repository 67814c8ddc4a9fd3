namespace RenodeLcd.Lcd.Catalog;

/// <summary>The "AC Characteristics" table of a datasheet, in nanoseconds. Only Samsung limits how long E is low.</summary>
internal sealed record BusTiming(
    int Cycle, int EnableHigh, int AddressSetup, int AddressHold, int DataSetup, int DataHold, int ReadDelay,
    int EnableLow = 0);
