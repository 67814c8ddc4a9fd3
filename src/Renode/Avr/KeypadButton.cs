using Antmicro.Renode.Peripherals.Analog;

namespace Antmicro.Renode.Peripherals.Miscellaneous
{
    /// <summary>
    /// A button of a <see cref="KeypadLadder"/>. Renode's own takes no time to press and release, which an ADC cannot
    /// see. The ladder cannot stretch that by itself, since a button does the very same at every reset.
    /// </summary>
    public sealed class KeypadButton : Button
    {
        /// <summary>Down for 100 ms and up for 100 ms, after any earlier calls on the same chip.</summary>
        public new void PressAndRelease()
        {
            foreach (var endpoint in IRQ.Endpoints)
            {
                if (endpoint.Receiver is KeypadLadder ladder)
                {
                    ladder.Tap(endpoint.Number);
                }
                else
                {
                    base.PressAndRelease();
                }
            }
            if (Pressed)
            {
                Release();
            }
        }
    }
}
