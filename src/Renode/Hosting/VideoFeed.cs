using System;
using System.Linq;
using Antmicro.Renode.Backends.Display;
using Antmicro.Renode.Backends.Video;
using Antmicro.Renode.Utilities;
using ELFSharp.ELF;

namespace RenodeLcd.Hosting
{
    /// <summary>Sends a display's picture to its watchers, and paints a new one only when the glass has changed.</summary>
    internal sealed class VideoFeed
    {
        private readonly DisplayHost host;
        private Action<int, int, PixelFormat, Endianess>? configurationChanged;
        private (int Width, int Height) size;
        private byte[] frame = Array.Empty<byte>();
        private double paintedContrast;
        private bool isFrameFinal;

        public VideoFeed(DisplayHost host)
        {
            this.host = host;
            size = host.Painter.Size;
            host.Display.Changed += () => isFrameFinal = false;
        }

        public event Action<byte[]>? FrameRendered;

        /// <summary>Renode gives every video a backend, which only keeps the latest frame for windows yet to open.</summary>
        public bool IsWatched => FrameRendered?.GetInvocationList().Any(handler => handler.Target is not VideoBackend) ?? false;

        public void AddConfigurationHandler(Action<int, int, PixelFormat, Endianess> handler)
        {
            configurationChanged += handler;
            handler(size.Width, size.Height, RawImageData.PixelFormat, Endianess.BigEndian);
        }

        public void RemoveConfigurationHandler(Action<int, int, PixelFormat, Endianess> handler) => configurationChanged -= handler;

        public void SendIfWatched()
        {
            if (!IsWatched)
            {
                return;
            }

            // Watchers only queue what they get, so they can be called inside the lock, which keeps frames in order.
            using var access = host.Enter();
            if (!isFrameFinal || paintedContrast != host.Painter.Contrast)
            {
                Repaint(access.Present);
            }
            FrameRendered?.Invoke(frame);
        }

        private void Repaint(long time)
        {
            var picture = host.Painter.Paint(time);
            // The window reads a frame later, on its own thread, so each is a copy that never changes.
            frame = (byte[])picture.Rgba.Clone();
            paintedContrast = host.Painter.Contrast;
            isFrameFinal = host.Display.Crystal.IsStillAt(time);
            if (size != (picture.Width, picture.Height))
            {
                size = (picture.Width, picture.Height);
                configurationChanged?.Invoke(size.Width, size.Height, RawImageData.PixelFormat, Endianess.BigEndian);
            }
        }
    }
}
