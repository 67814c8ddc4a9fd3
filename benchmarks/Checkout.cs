namespace RenodeLcd.Benchmarks;

internal static class Checkout
{
    public static string PathOf(string relativePath)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "RenodeLcd.csproj")))
        {
            folder = folder.Parent ?? throw new BenchmarkException("Run the benchmarks inside the checkout.");
        }
        return Path.GetFullPath(Path.Combine(folder.FullName, relativePath));
    }
}
