namespace RenodeLcd.Cli.Tests;

internal static class RenodeTest
{
    /// <summary>Runs Robot suites, with their results in the folder.</summary>
    public static Outcome Run(string folder, params string[] suites)
    {
        var program = Programs.FindRenode("renode-test");
        if (program is null)
        {
            Assert.Ignore("renode-test is not installed.");
        }
        return Child.Run([program!, "-r", Path.Combine(folder, "results"), .. suites], folder).ShouldSucceed();
    }
}
