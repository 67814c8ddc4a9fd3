using Antmicro.Renode.Core;

namespace Antmicro.Renode.Peripherals.Miscellaneous
{
    /// <summary>What the display is measured against. Renode compiles it.</summary>
    public sealed class NullReceiver : IGPIOReceiver
    {
        public void OnGPIO(int number, bool value)
        {
        }

        public void Reset()
        {
        }
    }
}
