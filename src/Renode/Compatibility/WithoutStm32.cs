// The loader leaves out the Stm32 folders where they do not compile. The rest then finds these in place of their
// classes. Nothing implements them, so whatever asks for one of our STM32's parts finds none.
#if WITHOUT_STM32
using Antmicro.Renode.Peripherals;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.CPU;

namespace Antmicro.Renode.Peripherals.Stm32
{
}

namespace RenodeLcd.Stm32
{
    internal interface Cpu : ICPU
    {
        const double SupplyVolts = double.NaN;

        long Now { get; }

        bool IsAccessing { get; }

        bool HasAborted { get; }

        ulong SkippedTurnInstructions { get; }

        void BreakQuanta();

        void SkipWaiting();
    }

    internal interface I2cMaster : IPeripheral
    {
        int LatestAddress { get; }
    }

    internal interface Rcc : IPeripheral
    {
        long AhbClock { get; }
    }

    internal interface SysTick : IDoubleWordPeripheral
    {
    }

    internal interface Usart
    {
        bool IsReceiverEnabled { get; }
    }
}
#endif
