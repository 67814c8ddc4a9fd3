namespace RenodeLcd.Circuit;

/// <summary>What something puts on one wire.</summary>
internal enum Signal
{
    Open,
    PullUp,
    PullDown,
    Low,
    High,
}
