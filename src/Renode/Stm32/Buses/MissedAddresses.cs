using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Logging;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>Warns once of each I2C address that nothing answers, but not of all those in a bus scan.</summary>
    internal sealed class MissedAddresses
    {
        private const int MostWarnings = 4;

        private readonly IPeripheral master;
        private readonly HashSet<int> reported = new();

        public MissedAddresses(IPeripheral master) => this.master = master;

        public void Report(int address, IReadOnlyCollection<int> present)
        {
            if (reported.Count < MostWarnings && reported.Add(address))
            {
                master.Log(LogLevel.Warning, "Nothing answered at I2C address 0x{0:X2}; devices on this bus: {1}.{2}",
                    address, present.Count == 0 ? "none" : string.Join(", ", present.Select(at => $"0x{at:X2}")),
                    reported.Count == MostWarnings ? " This may be a scan, so further addresses are not logged." : "");
            }
        }
    }
}
