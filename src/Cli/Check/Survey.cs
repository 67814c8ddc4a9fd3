using System.Runtime.ExceptionServices;

namespace RenodeLcd.Cli;

/// <summary>Tries many cases at once, and tells how far it has come.</summary>
internal sealed class Survey(Judge judge, int workers, Action<string> showProgress)
{
    public const int SlowestKilohertz = DisplaySpec.SlowestOscillator / 1000;
    public const int FastestKilohertz = DisplaySpec.FastestOscillator / 1000;

    public IReadOnlyList<Verdict> TryAll(IReadOnlyList<Case> cases)
    {
        var (done, gate) = (0, new object());
        return [.. InParallel(cases, tried =>
        {
            var verdict = judge.Try(tried);
            lock (gate)
            {
                showProgress($"Tried {++done} of {cases.Count} cases");
            }
            return verdict;
        }).OfType<Verdict>()];
    }

    /// <summary>
    /// In kilohertz; null if none is fast enough. It takes what works at one speed to work a little faster.
    /// </summary>
    public int? FindSlowestOscillator(Case reference)
    {
        bool Survives(int kilohertz) => judge.Try(reference.At(kilohertz)) is { HasFailed: false };

        // A fixed number of probes in each round makes the result the same on every machine.
        const int Probes = 2;
        var usual = (int)(reference.Display.Oscillator!.Value / 1000);
        var (failing, surviving) = Survives(usual) ? (SlowestKilohertz - 1, usual) : (usual, FastestKilohertz + 1);
        if (surviving == usual && Survives(SlowestKilohertz))
        {
            return SlowestKilohertz;
        }
        while (surviving - failing > 1)
        {
            showProgress($"Looking for the slowest oscillator between {failing} and {surviving} kHz");
            var speeds = Enumerable.Range(1, Probes)
                .Select(step => failing + Math.Max(1, (surviving - failing) * step / (Probes + 1)))
                .Distinct()
                .ToList();
            var results = speeds.Zip(InParallel(speeds, Survives), (speed, isGood) => (speed, isGood)).ToList();
            failing = results.Where(result => !result.isGood).Select(result => result.speed).Append(failing).Max();
            surviving = speeds.Where(speed => speed > failing).Append(surviving).Min();
        }
        return surviving <= FastestKilohertz ? surviving : null;
    }

    private TResult[] InParallel<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work)
    {
        var results = new TResult[items.Count];
        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = workers };
            Parallel.For(0, items.Count, options, index => results[index] = work(items[index]));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
        return results;
    }
}
