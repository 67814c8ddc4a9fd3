using System.Runtime.CompilerServices;
using Antmicro.Renode.Peripherals.Video;
using RenodeLcd.Lcd;

namespace RenodeLcd.Testing
{
    /// <summary>
    /// The finished screen at which a wait paused. Firmware that draws without a pause has begun to wipe it by then, so
    /// the keywords look at this copy until time moves on.
    /// </summary>
    internal sealed record HeldScreen(Display Display, long DisplayTime, long MachineTime)
    {
        private static readonly ConditionalWeakTable<CharacterDisplay, HeldScreen> Held = new();

        public static void Hold(CharacterDisplay lcd, byte[] state) => Held.AddOrUpdate(
            lcd, lcd.Look((display, time) => new HeldScreen(display.Revive(state), display.Now, time)));

        /// <summary>What the keywords are to look at. Call it inside the display's lock.</summary>
        public static Display Or(CharacterDisplay lcd, Display live, long time) =>
            Held.TryGetValue(lcd, out var held) && (held.DisplayTime, held.MachineTime) == (live.Now, time)
                ? held.Display
                : live;
    }
}
