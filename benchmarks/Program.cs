using RenodeLcd.Benchmarks;

// Each benchmark prints its figures and returns whether they meet its target.
var benchmarks = new Dictionary<string, Func<bool>>
{
    ["pins"] = ModelSpeed.PinChanges,
    ["frame"] = ModelSpeed.Frame,
    ["scaling"] = ModelSpeed.Scaling,
    ["renode-writing"] = CostInRenode.Writing,
    ["renode-long-quantum"] = CostInRenode.WritingAtLongQuantum,
    ["renode-idle"] = CostInRenode.Idle,
    ["renode-exact"] = CostInRenode.ExactTiming,
    ["stm32-start"] = Stm32Command.ShortRun,
    ["stm32-check"] = Stm32Command.Check,
    ["stm32-waiting"] = Stm32Command.Waiting,
    ["long-runs"] = LongRuns.Run,
    ["avr"] = Arithmetic.AgainstOthers,
    ["avr-short"] = Arithmetic.ShortRun,
    ["avr-waiting"] = Waiting.BuiltIn,
    ["avr-renode"] = Waiting.InRenode,
    ["replay"] = ReplayScaling.Run,
};

if (args.FirstOrDefault(name => !benchmarks.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"There is no benchmark '{unknown}'. Choose from: {string.Join(", ", benchmarks.Keys)}.");
    return 2;
}

try
{
    var missed = (args.Length > 0 ? args : [.. benchmarks.Keys]).Where(name => !benchmarks[name]()).ToList();
    missed.ForEach(name => Console.Error.WriteLine($"{name} missed its target."));
    return missed.Count == 0 ? 0 : 1;
}
catch (BenchmarkException failure)
{
    Console.Error.WriteLine(failure.Message);
    return 2;
}
