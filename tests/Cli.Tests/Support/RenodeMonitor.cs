namespace RenodeLcd.Cli.Tests;

internal static class RenodeMonitor
{
    /// <summary>Types commands into a new Renode, and returns what it printed.</summary>
    public static string Run(string folder, string commands, params string[] environment)
    {
        string[] command = [Programs.FindRenode()!, "--console", "--plain", "--disable-gui"];
        using var renode = new Child(command, folder, environment) { Input = $"{commands}\nquit\n" };
        return renode.Finish().ShouldSucceed().Out;
    }
}
