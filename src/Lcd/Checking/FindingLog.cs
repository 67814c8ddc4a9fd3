using RenodeLcd.Lcd.Tracing;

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

    /// <summary>Raised by <see cref="Conclude"/>, with its time.</summary>
    public event Action<long>? Concluding;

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
        if (!IsEnabled(rule)
            || Count(rule, severity, variant, display.Source.FindPlace(), display.Now) is not { } draft)
        {
            return null;
        }
        draft.Functions = display.Source.FindFunctions();
        return draft;
    }

    /// <summary>
    /// Gives the present time and place to an occurrence that will be counted later. False if it had to borrow its
    /// functions from an earlier finding, as looking them up again would allocate.
    /// </summary>
    public bool Locate(Finding occurrence)
    {
        (occurrence.Time, occurrence.Address, occurrence.Functions) = (display.Now, null, []);
        if (!IsEnabled(occurrence.Rule))
        {
            return false;
        }
        occurrence.Address = display.Source.FindPlace();
        var earlier = Find(occurrence, Severity.Error) ?? Find(occurrence, Severity.Warning);
        var isNew = earlier is null && findings.Count < MostPlaces;
        occurrence.Functions = isNew ? display.Source.FindFunctions() : earlier?.Functions ?? [];
        return isNew;
    }

    public Draft? Count(Finding occurrence, Severity severity) => IsEnabled(occurrence.Rule)
        ? Count(occurrence.Rule, severity, occurrence.Variant, occurrence.Address, occurrence.Time)
        : null;

    public Finding? Find(Finding occurrence, Severity severity) =>
        Find(occurrence.Rule, severity, occurrence.Variant, occurrence.Address);

    /// <summary>Takes an occurrence back, with a finding that describes it. Returns that one's other repeats.</summary>
    public long Uncount(Finding occurrence, Severity severity)
    {
        if (Find(occurrence, severity) is not { } finding)
        {
            return 0;
        }
        finding.Count--;
        if (finding.Count > 0 && finding.Time != occurrence.Time)
        {
            return 0;
        }
        findings.Remove(finding);
        return finding.Count;
    }

    public bool Has(Rule rule, int? variant = null) => First(rule, variant) is not null;

    public Finding? First(Rule rule, int? variant = null)
    {
        // No predicate, as that would allocate on the pin path.
        foreach (var finding in findings)
        {
            if (finding.IsOf(rule, variant))
            {
                return finding;
            }
        }
        return null;
    }

    /// <summary>Adds a mistake that the display's pins do not show, and that a trace must therefore hold.</summary>
    public void Report(Diagnosis diagnosis)
    {
        if (IsEnabled(diagnosis.Rule) && !Has(diagnosis.Rule, diagnosis.Variant))
        {
            Add(diagnosis);
            display.Trace?.NoteBetweenStores($"{TraceFormat.Diagnosis} {diagnosis.Serialize()}");
        }
    }

    public void Add(Diagnosis diagnosis)
    {
        var (rule, severity, time, problem, cure) = diagnosis;
        var placed = diagnosis.Place switch
        {
            Placement.Present =>
                new() { Address = display.Source.FindPlace(), Functions = display.Source.FindFunctions() },
            Placement.AsEarlier when FirstOf(rule, severity) is { } earlier => earlier with { Count = 1 },
            _ => new Finding(),
        };
        (placed.Rule, placed.Severity, placed.Variant, placed.Time) = (rule, severity, diagnosis.Variant, time);
        (placed.Problem, placed.Cure) = (problem, cure);
        Insert(placed);
    }

    /// <summary>The run has ended, so no further traffic can make up for a lost write.</summary>
    public void Conclude(long time)
    {
        Concluding?.Invoke(time);
        display.Trace?.NoteBetweenStores(Invariant($"{TraceFormat.Concluded} {time}"));
    }

    /// <summary>Takes back what later traffic has shown to be deliberate.</summary>
    public void Withdraw(Rule rule, int? variant = null) => findings.RemoveAll(finding => finding.IsOf(rule, variant));

    public void Clear()
    {
        findings.Clear();
        display.Trace?.NoteBetweenStores(TraceFormat.FindingsCleared);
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

    private void Insert(Finding finding)
    {
        if (IsEnabled(finding.Rule))
        {
            findings.Insert(findings.FindLastIndex(each => each.Time <= finding.Time) + 1, finding);
            Added?.Invoke(finding);
        }
    }

    private Finding? Find(Rule rule, Severity severity, int variant, uint? place)
    {
        foreach (var finding in findings)
        {
            if ((finding.Rule, finding.Severity, finding.Variant, finding.Address) == (rule, severity, variant, place))
            {
                return finding;
            }
        }
        return null;
    }

    private Finding? FirstOf(Rule rule, Severity severity)
    {
        foreach (var finding in findings)
        {
            if (finding.Rule == rule && finding.Severity == severity)
            {
                return finding;
            }
        }
        return null;
    }

    private Draft? Count(Rule rule, Severity severity, int variant, uint? place, long time)
    {
        var earlier = Find(rule, severity, variant, place)
            ?? (findings.Count >= MostPlaces ? FirstOf(rule, severity) : null);
        if (earlier is not null)
        {
            earlier.Count++;
            return null;
        }
        return new Draft(
            this, new Finding { Rule = rule, Severity = severity, Variant = variant, Address = place, Time = time });
    }

    internal readonly struct Draft(FindingLog log, Finding finding)
    {
        public CallChain Functions
        {
            get => finding.Functions;
            set => finding.Functions = value;
        }

        public void Add(long repeats) => finding.Count += repeats;

        public void Explain(string problem, string cure)
        {
            (finding.Problem, finding.Cure) = (problem, cure);
            log.Insert(finding);
        }
    }
}
