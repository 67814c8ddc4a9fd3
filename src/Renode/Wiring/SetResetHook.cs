using System.Linq;
using System.Reflection;
using Antmicro.Renode.Core.Structure.Registers;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Peripherals.GPIOPort;

namespace RenodeLcd.Wiring
{
    /// <summary>
    /// RM0090, 8.4.7: where one write to BSRR both sets and resets a pin, the set wins. Renode's STM32 ports apply one
    /// half after the other, so the pin ends low, or on an F1 dips. This takes the losing resets out of the write.
    /// </summary>
    internal static class SetResetHook
    {
        private const int ResetShift = 16;

        public static void Install(object port)
        {
            if (port is not (STM32_GPIOPort or STM32F1GPIOPort) || RegistersOf(port) is not { } registers)
            {
                return;
            }
            try
            {
                registers.AddBeforeWriteHook(port is STM32F1GPIOPort ? 0x10 : 0x18, LetSetWin);
            }
            catch (RecoverableException)
            {
                // It is there already, from another display or from a snapshot.
            }
        }

        // Snapshots hold this method by its name.
        private static uint? LetSetWin(long offset, uint value) => value & ~(value << ResetShift);

        // The ports keep these private. A hook on the bus would need no reflection, but would replace the user's own.
        private static DoubleWordRegisterCollection? RegistersOf(object port) =>
            (port is STM32F1GPIOPort ? typeof(STM32F1GPIOPort) : typeof(STM32_GPIOPort))
            .GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
            .Select(field => field.GetValue(port)).OfType<DoubleWordRegisterCollection>().FirstOrDefault();
    }
}
