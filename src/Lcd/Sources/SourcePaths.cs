namespace RenodeLcd.Lcd.Sources;

/// <summary>Paths as compilers on any system wrote them. Those that come out have forward slashes.</summary>
internal static class SourcePaths
{
    private const int MostFoldersUp = 4;
    private const int MostParts = 16;

    /// <summary>Each part counts from the one before, unless it is absolute.</summary>
    public static string Join(params string?[] parts)
    {
        var path = parts.Where(part => part is { Length: > 0 }).Select(part => part!.Replace('\\', '/'))
            .Aggregate("", (folder, part) => folder == "" || IsAbsolute(part) ? part : $"{folder}/{part}");
        var kept = new List<string>();
        foreach (var name in path.Split('/').Where(name => name is not ("" or ".")))
        {
            if (name == ".." && kept is [.., not ".."])
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else
            {
                kept.Add(name);
            }
        }
        var root = path is ['/', '/', ..] ? "//" : path is ['/', ..] ? "/" : "";
        return PlainText.Of(root + string.Join('/', kept));
    }

    /// <summary>
    /// Firmware is often built in a container or on another machine. Where the file is not at its path, this looks for
    /// the longest end of the path in the ELF's folder and those above it.
    /// </summary>
    public static string Relocate(string path, string elfFolder)
    {
        // Looking at a network path would call its host.
        if (path is not ['/', '/', ..] && IsAbsolute(path) && File.Exists(path))
        {
            return path;
        }
        var parts = path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        for (var count = Math.Min(parts.Length, MostParts); count > 0; count--)
        {
            var folder = elfFolder;
            // Far from the ELF, a bare main.c is likely to be another one.
            for (var up = 0; up <= (count > 1 ? MostFoldersUp : 1); up++, folder = $"{folder}/..")
            {
                if (Join($"{folder}/{string.Join('/', parts[^count..])}") is var moved && File.Exists(moved))
                {
                    return moved;
                }
            }
        }
        return path;
    }

    /// <summary>Takes the current folder off each path in a text that follows a space.</summary>
    public static string Shorten(string text)
    {
        try
        {
            return text.Replace($" {Join(Environment.CurrentDirectory)}/", " ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            // The current folder has been deleted.
            return text;
        }
    }

    private static bool IsAbsolute(string path) => path is ['/', ..] or [_, ':', '/', ..];
}
