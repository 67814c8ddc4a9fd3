using System;
using System.Runtime.InteropServices;

namespace RenodeLcd.Compatibility
{
    /// <summary>Ctrl-C. Renode's master quits on it even if another handler cancels it, except on Windows.</summary>
    internal static class InterruptKey
    {
        // SIGINT and SIG_IGN, on Linux and macOS alike.
        private const int Interrupt = 2;
        private static readonly IntPtr Ignored = new(1);

        public static void Ignore()
        {
            if (OperatingSystem.IsWindows())
            {
                Console.CancelKeyPress += (_, press) => press.Cancel = true;
            }
            else
            {
                _ = Signal(Interrupt, Ignored);
            }
        }

        [DllImport("libc", EntryPoint = "signal")]
        private static extern IntPtr Signal(int number, IntPtr handler);
    }
}
