namespace RenodeLcd.Cli;

/// <summary>
/// Settings of .NET for the Renodes that this process starts. By default a quarter of a short run goes to compiling
/// code that is never run again. A setting that the user has made stays.
/// </summary>
internal static class RenodeRuntime
{
    private static readonly (string Name, string Value)[] Settings =
    [
        // Hot methods are compiled once, and not first with counters.
        ("DOTNET_TieredPGO", "0"),
        // In hexadecimal. Renode's start calls thousands of methods the usual 30 times.
        ("DOTNET_TC_CallCountThreshold", "1000"),
        // It maps a page for each method that is compiled, in a process whose CPUs write their own code anyway.
        ("DOTNET_EnableWriteXorExecute", "0"),
    ];

    public static RenodeProcess Start(bool hasWindow, CancellationToken interruption)
    {
        foreach (var (name, value) in Settings)
        {
            Environment.SetEnvironmentVariable(name, Environment.GetEnvironmentVariable(name) ?? value);
        }
        return new RenodeProcess(hasWindow, interruption);
    }
}
