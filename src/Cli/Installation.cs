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

    public static string PathOf(string relativePath) => Path.GetFullPath(relativePath, Root);
}
