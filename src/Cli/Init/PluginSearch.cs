namespace RenodeLcd.Cli;

/// <summary>
/// How the files that 'init' writes find the plugin without holding its path. They take the folder in RENODE_LCD, or
/// else the first that has it of: renode-lcd beside them, that of the command on PATH, and those noted for this user.
/// </summary>
internal static class PluginSearch
{
    private const string Notes = ".config/renode-lcd/folders";
    private const string NotFound = "RenodeLcd was not found. Set RENODE_LCD to its folder";

    /// <summary>Sets $renodeLcd, unless the user has.</summary>
    public const string ForMonitor = $$""""
        python """
        def mc_find_renode_lcd(here):
            import clr, os, System
            clr.AddReference('System.Diagnostics.Process')
            from System.Diagnostics import Process, ProcessStartInfo
            notes = os.path.expanduser('~/{{Notes}}')
            folders = [here + '/renode-lcd']
            try:
                with Process.Start(ProcessStartInfo('renode-lcd', 'path', RedirectStandardOutput=True)) as command:
                    folders += command.StandardOutput.ReadToEnd().splitlines()
            except Exception:
                pass  # The command is not on PATH.
            folders += System.IO.File.ReadAllLines(notes) if System.IO.File.Exists(notes) else []
            found = [each for each in folders if System.IO.File.Exists(each + '/{{Installation.LoadScript}}')]
            folder = os.environ.get('RENODE_LCD') or (found + ['{{NotFound}}'])[0]
            monitor.Parse('$renodeLcd?="%s/{{Installation.LoadScript}}"' % folder.replace(os.sep, '/'))
        """
        find_renode_lcd $ORIGIN
        """";

    /// <summary>Lines of a suite's variables, which set ${RENODE_LCD}.</summary>
    public const string ForRobot = $$$"""
        # The plugin is in the folder that RENODE_LCD names, or else in the first of these that has it.
        @{PLUGIN_FOLDERS}   ${CURDIR}/renode-lcd
        ...                 @{{ subprocess.getoutput('renode-lcd path').splitlines() }}
        ...                 @{{ [line.strip() for each in $NOTES for line in open(each, encoding='utf-8')] }}
        @{NOTES}            @{{ list(filter(os.path.isfile, [os.path.expanduser('~/{{{Notes}}}')])) }}
        @{FOUND}            @{{ [it for it in map(pathlib.Path, $PLUGIN_FOLDERS) if (it / 'robot-tests').is_dir()] }}
        ...                 {{{NotFound}}}
        ${RENODE_LCD}       ${{ os.environ.get('RENODE_LCD') or str($FOUND[0]) }}
        """;

    /// <summary>So that the files work at once where the command is not on PATH. False if it cannot be noted.</summary>
    public static bool TryNote(string root)
    {
        var path = Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), Notes);
        try
        {
            var known = File.Exists(path) ? File.ReadAllLines(path) : [];
            if (!Path.IsPathRooted(path) || known.FirstOrDefault() == root)
            {
                return Path.IsPathRooted(path);
            }
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            // Another init may be reading it.
            var draft = $"{path}.{Environment.ProcessId}";
            File.WriteAllLines(draft, known.Where(Directory.Exists).Prepend(root).Distinct());
            File.Move(draft, path, overwrite: true);
            return true;
        }
        catch (Exception cause) when (WriteFailure.Is(cause))
        {
            return false;
        }
    }
}
