namespace RenodeLcd.Cli;

/// <summary>The plugin, platforms, keywords and demo that came with this command, in a checkout or a package.</summary>
internal static class Installation
{
    public const string LoadScript = "scripts/renode-lcd.resc";
    public const string Keywords = "robot-tests/lcd.resource";
    public const string Demo = "firmware-samples/avr/demo.elf";
    public const string Menu = "firmware-samples/menu/menu.elf";

    public static string Root
    {
        get
        {
            var folder = new DirectoryInfo(Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory));
            while (!File.Exists(Path.Combine(folder.FullName, LoadScript)))
            {
                folder = folder.Parent ?? throw new InputException(
                    $"{LoadScript} is missing from this installation. Install renode-lcd again.");
            }
            return folder.FullName;
        }
    }

    /// <summary>The user's own, which the load script finds in the same way. Null if there is no home.</summary>
    public static string? Cache => Variable("RENODE_LCD_CACHE")
        ?? ((Variable("XDG_CACHE_HOME") ?? Variable("LOCALAPPDATA")) is { } caches ? Path.Combine(caches, "renode-lcd")
            : Variable("HOME") is { } home ? Path.Combine(home, ".cache", "renode-lcd")
            : null);

    public static string PathOf(string relativePath) => Path.GetFullPath(relativePath, Root);

    /// <summary>Of the environment. An empty one counts as unset.</summary>
    public static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
