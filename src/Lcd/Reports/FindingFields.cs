using System.Text.Json.Nodes;

namespace RenodeLcd.Lcd.Reports;

/// <summary>
/// Findings as the command's JSON and the Robot keywords give them. Users' scripts depend on each name.
/// </summary>
internal static class FindingFields
{
    /// <summary>Each mistake's cause comes before its effects.</summary>
    /// <param name="withText">Whether each also has the text that a person would read.</param>
    public static JsonArray Of(FindingLog findings, bool withText = false)
    {
        var all = new JsonArray();
        foreach (var mistake in findings.Mistakes())
        {
            all.Add(Of(mistake.Cause, cause: null, withText ? mistake.ToString() : null));
            mistake.Effects.ForEach(effect => all.Add(Of(effect, mistake.Cause, withText ? effect.ToString() : null)));
        }
        return all;
    }

    private static JsonObject Of(Finding finding, Finding? cause, string? text)
    {
        var (line, call) = (finding.Functions.Line, finding.Functions.OwnCall);
        var fields = new JsonObject
        {
            ["rule"] = finding.Rule.Name(),
            ["severity"] = finding.Severity.Name(),
            ["count"] = finding.Count,
            ["time"] = (double)finding.Time / Duration.Second,
            ["symbol"] = finding.Symbol,
            ["file"] = line?.File,
            ["line"] = line?.Number,
            ["callerSymbol"] = call?.Function,
            ["callerFile"] = call?.Line!.File,
            ["callerLine"] = call?.Line!.Number,
            ["causedBy"] = cause?.Rule.Name(),
            ["message"] = finding.Message,
        };
        if (text is not null)
        {
            fields["text"] = text;
        }
        return fields;
    }
}
