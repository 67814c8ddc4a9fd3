using System;

namespace RenodeLcd.Wiring
{
    /// <summary>A CPU that knows the exact cycle of what its peripherals are doing now.</summary>
    internal interface ICycleExactCpu
    {
        /// <summary>The machine's virtual time at the pin change or bus byte that is being delivered.</summary>
        long Nanoseconds { get; }

        /// <summary>
        /// Fills in the byte address of the current instruction, then one inside each calling instruction, innermost
        /// first. Returns how many it found.
        /// </summary>
        int GetCallStack(Span<uint> addresses);

        /// <summary>Where the call at one of those addresses led, if the instruction says.</summary>
        uint? CalleeOf(uint callSite);
    }
}
