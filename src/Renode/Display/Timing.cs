namespace Antmicro.Renode.Peripherals.Video
{
    /// <summary>What a display does with a transfer that comes while it is busy.</summary>
    public enum Timing
    {
        /// <summary>Ignores and reports it, as the chip would lose it.</summary>
        Strict,

        /// <summary>Accepts and reports it, for platforms whose clocks are not modelled.</summary>
        Lenient,
    }
}
