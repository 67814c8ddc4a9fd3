using System;
using Antmicro.Migrant;
using Antmicro.Renode.Backends.Display;
using Antmicro.Renode.Peripherals.Input;
using Antmicro.Renode.Time;
using ELFSharp.ELF;
using RenodeLcd.Hosting;

namespace Antmicro.Renode.Peripherals.Video
{
    // The window. Unlike an AutoRepaintingVideo, a display has no timer and draws nothing until someone watches it.
    // It is a keyboard too, since Renode's window sends its keys to the first one that the machine has.
    public abstract partial class CharacterDisplay : IKeyboard
    {
        private const int FramesPerSecond = 25;

        [Transient] private VideoFeed feed = null!;
        [Transient] private WindowKeys keys = null!;

        public event Action<byte[]> FrameRendered
        {
            add
            {
                feed.AddFrameHandler(value);
                if (feed.IsWatched)
                {
                    machine.ClockSource.ExchangeClockEntryWith(
                        SendFrame, entry => entry, () => new ClockEntry(1, FramesPerSecond, SendFrame, this, "frames"));
                }
            }
            remove => feed.RemoveFrameHandler(value);
        }

        public event Action<int, int, PixelFormat, Endianess> ConfigurationChanged
        {
            add => feed.AddConfigurationHandler(value);
            remove => feed.RemoveConfigurationHandler(value);
        }

        void IKeyboard.Press(KeyScanCode scanCode) => keys.Press(scanCode);

        void IKeyboard.Release(KeyScanCode scanCode) => keys.Release(scanCode);

        // Snapshots name this method.
        private void SendFrame()
        {
            keys.Deliver();
            feed.SendIfWatched();
        }
    }
}
