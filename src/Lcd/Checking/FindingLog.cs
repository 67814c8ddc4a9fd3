namespace RenodeLcd.Lcd.Checking;

/// <summary>The findings of one display, with repeats folded so that their number stays bounded.</summary>
internal sealed class FindingLog(Display display) : IPersistent
{
    /// <summary>Past this many, a finding from a new place counts towards an earlier one of its rule.</summary>
    public const int MostPlaces = 200;

    private readonly List<Finding> findings = [];
    private uint disabledRules;

    /// <summary>Raised for the first occurrence only.</summary>
    public event Action<Finding>? Added;

    /// <summary>In the order in which they first occurred.</summary>
    public IReadOnlyList<Finding> All => findings;

    public bool HasErrors => findings.Exists(finding => finding.Severity is Severity.Error);

    public bool IsEnabled(Rule rule) => (disabledRules & 1u << (int)rule) == 0;

    public void SetEnabled(Rule rule, bool isEnabled)
    {
        disabledRules = isEnabled ? disabledRules & ~(1u << (int)rule) : disabledRules | 1u << (int)rule;
        display.Trace?.NoteRule(rule, isEnabled);
    }

    /// <summary>
    /// Counts an occurrence. Only a first one returns a draft to explain, so that in <c>Count(…)?.Explain(…)</c> a
    /// repeat builds no text.
    /// </summary>
    public Draft? Count(Rule rule, Severity severity, int variant = 0)
    {
        if (!IsEnabled(rule))
        {
            return null;
        }

        var place = display.Source.FindPlace();
        Finding? alike = null;
        foreach (var finding in findings)
        {
            if (finding.Rule == rule && finding.Severity == severity)
            {
                if (finding.Address == place && finding.Variant == variant)
                {
                    finding.Count++;
                    return null;
                }
                alike ??= finding;
            }
        }
        if (alike is not null && findings.Count >= MostPlaces)
        {
            alike.Count++;
            return null;
        }

        return new Draft(this, new Finding
        {
            Rule = rule,
            Severity = severity,
            Variant = variant,
            Address = place,
            Functions = display.Source.FindFunctions(),
            Time = display.Now,
        });
    }

    /// <summary>The finding that began at this very time, if one did.</summary>
    public Finding? BegunAt(long time, Rule rule)
    {
        for (var index = findings.Count - 1; index >= 0 && findings[index].Time >= time; index--)
        {
            if (findings[index].Time == time && findings[index].Rule == rule)
            {
                return findings[index];
            }
        }
        return null;
    }

    /// <summary>Takes back what later traffic has shown to be deliberate.</summary>
    public void Withdraw(Rule rule) => findings.RemoveAll(finding => finding.Rule == rule);

    public void Clear()
    {
        findings.Clear();
        display.Trace?.NoteBetweenStores(Tracing.TraceFormat.FindingsCleared);
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("disabledRules", ref disabledRules);
        var count = archive.Value("count", findings.Count);
        for (var index = 0; index < count; index++)
        {
            if (archive.IsRestoring)
            {
                findings.Add(new Finding());
            }
            archive.Child($"{index}", findings[index]);
        }
    }

    internal readonly struct Draft(FindingLog log, Finding finding)
    {
        public void Explain(string problem, string cure)
        {
            (finding.Problem, finding.Cure) = (problem, cure);
            log.findings.Add(finding);
            log.Added?.Invoke(finding);
        }
    }
}
