using System.Runtime;

namespace RenodeLcd.Cli;

/// <summary>
/// .NET's notes of the methods that the last Renode compiled, from which the next compiles them ahead on another core.
/// .NET writes them in place and can die of a torn one, so each Renode has copies, which replace the cache's whole.
/// </summary>
internal sealed class JitProfiles : IDisposable
{
    private readonly string kept;

    // Renode deletes every temporary folder whose name begins as its own do.
    private JitProfiles(string kept) =>
        (this.kept, Folder) = (kept, Directory.CreateTempSubdirectory("lcd-jit-").FullName);

    /// <summary>Where one Renode reads and writes its own.</summary>
    public string Folder { get; }

    /// <summary>Null where there is no cache to keep them in. Renode then only starts more slowly.</summary>
    public static JitProfiles? Borrow(string? cache)
    {
        JitProfiles? profiles = null;
        UnlessRefused(() =>
        {
            if (cache is not null)
            {
                profiles = new(Directory.CreateDirectory(Path.Combine(cache, "jit")).FullName);
                CopyAll(profiles.kept, profiles.Folder);
                // This process has its own, as it is idle while Renode starts.
                ProfileOptimization.SetProfileRoot(profiles.Folder);
                ProfileOptimization.StartProfile("command.prof");
            }
        });
        return profiles;
    }

    /// <summary>Only once Renode has ended by itself, and so has finished writing.</summary>
    public void Keep()
    {
        ProfileOptimization.StartProfile(null);
        UnlessRefused(() => CopyAll(Folder, kept));
    }

    public void Dispose() => UnlessRefused(() => Directory.Delete(Folder, recursive: true));

    private static void UnlessRefused(Action action)
    {
        try
        {
            action();
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or InputException)
        {
            // Nothing but speed depends on these files.
        }
    }

    private static void CopyAll(string from, string to)
    {
        foreach (var profile in Directory.GetFiles(from, "*.prof"))
        {
            PendingFile.Write(Path.Combine(to, Path.GetFileName(profile)), File.ReadAllBytes(profile));
        }
    }
}
