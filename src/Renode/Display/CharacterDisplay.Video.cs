using System;
using Antmicro.Migrant;
using Antmicro.Renode.Backends.Display;
using Antmicro.Renode.Time;
using ELFSharp.ELF;
using RenodeLcd.Hosting;

namespace Antmicro.Renode.Peripherals.Video
{
    // The window. Unlike an AutoRepaintingVideo, a display has no timer and draws nothing until someone watches it.
    public abstract partial class CharacterDisplay
    {
        private const int FramesPerSecond = 25;

        [Transient] private VideoFeed feed = null!;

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

        // Snapshots name this method.
        private void SendFrame() => feed.SendIfWatched();
    }
}
