namespace RenodeLcd.Benchmarks;

/// <summary>A benchmark could not measure anything: a tool is missing, or a run went wrong.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);
