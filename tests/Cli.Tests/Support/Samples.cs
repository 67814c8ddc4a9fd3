namespace RenodeLcd.Cli.Tests;

/// <summary>The firmware that the tests run. What each shows is in its source.</summary>
internal static class Samples
{
    /// <summary>The wiring of firmware-samples/faults/uno.repl.</summary>
    public const string FaultPins = "rs=1,rw=2,e=3,d4=4,d5=5,d6=6,d7=7";

    public static string Demo => Sample("avr/demo");

    public static string Sample(string name) => Repository.PathOf($"firmware-samples/{name}.elf");

    public static string Fixture(string name) => Repository.PathOf($"tests/Cli.Tests/Fixtures/{name}");

    /// <summary>The arguments for one of the Uno's samples of mistakes.</summary>
    public static string[] Faulty(string name) => [Sample($"faults/uno/{name}"), "--pins", FaultPins, "--for", "150ms"];

    public static void RequireRenode()
    {
        if (Programs.FindRenode() is null)
        {
            Assert.Ignore("Renode is not installed.");
        }
    }
}
