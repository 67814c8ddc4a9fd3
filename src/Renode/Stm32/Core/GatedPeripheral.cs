using Antmicro.Migrant;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Logging;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// A peripheral with a bit in the RCC's enable and reset registers. Without its clock it takes no writes.
    /// </summary>
    public abstract class GatedPeripheral : ClockedPeripheral
    {
        private readonly string busName;
        private readonly int enableBit;

        [Transient] private PeripheralBus? bus;
        [Transient] private bool hasWarned;

        private protected GatedPeripheral(Rcc rcc, string bus, int enableBit)
            : base(CheckGate(rcc, bus, enableBit), UsualSize)
        {
            busName = bus;
            this.enableBit = enableBit;
        }

        private protected Clock BusClock => Rcc.GetClock(Bus.Clock);

        private protected PeripheralBus Bus => bus ??= Rcc.Family.FindBus(busName);

        internal bool IsResetBy(int rccOffset, uint bits) =>
            rccOffset == Bus.ResetRegister && (bits >> enableBit & 1) != 0;

        private protected override bool AcceptWrite()
        {
            if (Rcc.IsSet(new BitField(Bus.EnableRegister, enableBit)))
            {
                return base.AcceptWrite();
            }
            if (!hasWarned)
            {
                hasWarned = true;
                this.Log(LogLevel.Warning,
                    "This peripheral's clock is off, so it ignores writes. Set bit {0} of RCC_{1}ENR first.",
                    enableBit, busName);
            }
            return false;
        }

        // Runs before the base constructor, which makes the RCC remember this peripheral.
        private static Rcc CheckGate(Rcc rcc, string bus, int enableBit)
        {
            var name = rcc.Family.FindBus(bus).Name;
            return enableBit is >= 0 and < 32
                ? rcc
                : throw new ConstructionException($"enableBit is {enableBit}. Give a bit of RCC_{name}ENR, 0 to 31.");
        }
    }
}
