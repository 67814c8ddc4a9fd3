using System;
using System.Collections.Generic;
using System.Diagnostics.CodeAnalysis;
using System.Linq;
using System.Security.Cryptography;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using RenodeLcd.Lcd.Sources;

namespace RenodeLcd.Firmware
{
    /// <summary>Renode keeps only an ELF's symbols, but notes the path and hash of each file it loads.</summary>
    internal sealed class LoadedFiles
    {
        private readonly IMachine machine;
        private readonly Dictionary<(string Path, string Hash), DebugInfo> opened = new();

        public LoadedFiles(IMachine machine) => this.machine = machine;

        /// <summary>From the latest ELF with code there, since a boot loader may have been loaded too.</summary>
        public IReadOnlyList<SourceFrame> FramesAt(uint address) =>
            (machine.SystemBus as SystemBus)?.GetLoadedFingerprints().Reverse().Select(Open)
                .FirstOrDefault(file => file.HasCodeAt(address))?.FramesAt(address) ?? Array.Empty<SourceFrame>();

        // A file that has been built again since would give wrong lines.
        [SuppressMessage("Security", "CA5351", Justification = "It is the hash that Renode took.")]
        private static byte[] ReadIfUnchanged(string path, string hash)
        {
            var bytes = DebugInfo.ReadFile(path, DebugInfo.LargestFile);
            return Convert.ToHexString(MD5.HashData(bytes)).Equals(hash, StringComparison.OrdinalIgnoreCase)
                ? bytes
                : Array.Empty<byte>();
        }

        private DebugInfo Open(BinaryFingerprint fingerprint)
        {
            var (path, hash) = (fingerprint.FileName, fingerprint.Hash);
            return opened.TryGetValue((path, hash), out var file)
                ? file
                : opened[(path, hash)] = new DebugInfo(path, () => ReadIfUnchanged(path, hash));
        }
    }
}
