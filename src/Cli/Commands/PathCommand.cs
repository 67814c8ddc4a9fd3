using System.CommandLine;

namespace RenodeLcd.Cli;

internal static class PathCommand
{
    public static Command Build(Terminal terminal) => CommandLine.Create(
        "path", "Print the folder of the plugin, for scripts", _ =>
        {
            terminal.Out.WriteLine(Installation.Root);
            return ExitStatus.Success;
        }, null);
}
