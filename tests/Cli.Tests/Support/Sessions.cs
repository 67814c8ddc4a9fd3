using System.IO.Compression;

namespace RenodeLcd.Cli.Tests;

/// <summary>Writes sigrok's sessions, for what sigrok itself would not.</summary>
internal static class Sessions
{
    /// <summary>For <see cref="Capture.Samples"/>.</summary>
    public const string Metadata = "[device 1]\ncapturefile=logic-1\ntotal probes=8\nsamplerate=1 MHz\nprobe1=RS\n"
        + "probe2=RW\nprobe3=E\nprobe4=D4\nprobe5=D5\nprobe6=D6\nprobe7=D7\nunitsize=1\n";

    public static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using var file = entry.Open();
                file.Write(bytes);
            }
        }
        return packed.ToArray();
    }
}
