using System;
using System.Linq;
using System.Threading;
using Antmicro.Renode.Backends.Display;
using Antmicro.Renode.Backends.Video;
using Antmicro.Renode.Utilities;
using ELFSharp.ELF;

namespace RenodeLcd.Hosting
{
    /// <summary>
    /// Sends a display's picture to its watchers, and paints a new one only when the glass has changed.
    /// </summary>
    internal sealed class VideoFeed : IDisposable
    {
        private const int EncoreMilliseconds = 300;

        private readonly DisplayHost host;
        private readonly Timer encore;
        private Action<byte[]>? frameRendered;
        private Action<int, int, PixelFormat, Endianess>? configurationChanged;
        private (int Width, int Height) size;
        private byte[] frame = Array.Empty<byte>();
        private double paintedContrast;
        private bool isFrameFinal;

        public VideoFeed(DisplayHost host)
        {
            this.host = host;
            encore = new Timer(_ => SendIfWatched());
            size = host.Painter.Size;
            host.Display.Changed += () => isFrameFinal = false;
        }

        /// <summary>
        /// Renode gives every video a backend, which only keeps the latest frame for windows yet to open.
        /// </summary>
        public bool IsWatched =>
            frameRendered?.GetInvocationList().Any(handler => handler.Target is not VideoBackend) ?? false;

        public void AddFrameHandler(Action<byte[]> handler)
        {
            // A window that opens shows the backend's frame.
            if (handler.Target is not VideoBackend)
            {
                Send();
            }
            frameRendered += handler;
        }

        public void RemoveFrameHandler(Action<byte[]> handler) => frameRendered -= handler;

        public void AddConfigurationHandler(Action<int, int, PixelFormat, Endianess> handler)
        {
            configurationChanged += handler;
            handler(size.Width, size.Height, RawImageData.PixelFormat, Endianess.BigEndian);
        }

        public void RemoveConfigurationHandler(Action<int, int, PixelFormat, Endianess> handler) =>
            configurationChanged -= handler;

        public void SendIfWatched()
        {
            if (IsWatched)
            {
                Send();
            }
        }

        /// <summary>
        /// For a frame that no other may follow. A busy window drops frames, so this one goes out twice.
        /// </summary>
        public void SendStill()
        {
            if (IsWatched)
            {
                Send();
                encore.Change(EncoreMilliseconds, Timeout.Infinite);
            }
        }

        public void Dispose()
        {
            frameRendered = null;
            encore.Dispose();
        }

        private void Send()
        {
            // Watchers only queue what they get, so they can be called inside the lock, which keeps frames in order.
            using var access = host.Enter();
            if (!isFrameFinal || paintedContrast != host.Painter.Contrast)
            {
                Repaint(access.Present);
            }
            frameRendered?.Invoke(frame);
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
