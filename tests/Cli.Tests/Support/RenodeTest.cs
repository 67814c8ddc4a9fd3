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
        // The renode-test of Renode's packages cannot be started in a folder whose path has spaces.
        var paths = suites.Prepend("results").Select(name => Path.Combine(folder, name));
        return Child.Run([program!, "-r", .. paths], Path.GetTempPath()).ShouldSucceed();
    }
}
