namespace RenodeLcd.Cli;

/// <summary>Redraws the display in place.</summary>
/// <param name="legend">What the keys do.</param>
internal sealed class LiveView(Terminal terminal, IReadOnlyList<string> legend)
{
    private const string EraseRestOfLine = "\u001B[K";
    private const string EraseBelow = "\u001B[J";
    private const string Gap = "   ";

    private int linesDrawn;

    public void Draw(RunState state)
    {
        var (columns, rows) = terminal.Size!();
        var time = Math.Max(state.Time, state.Display.Now);
        var findings = state.Display.Findings.All.Count;
        var status = Invariant($"{(double)state.Time / Duration.Second:0.00} s")
            + (findings == 0 ? "" : findings == 1 ? ", 1 finding" : $", {findings} findings");
        // The status and the cursor take a row each, and the display has at least one for each of its own.
        var help = Wrap(columns - 1).Take(rows - 2 - state.Display.Spec.Layout.Rows).ToList();
        var glass = new DotArt(state.Display, time, terminal.HasTrueColour).Draw(columns, rows - 2 - help.Count);
        string[] lines = [.. glass, .. help.Prepend(status).Select(line => Cut(line, columns - 1))];

        terminal.Out.Write(
            (linesDrawn == 0 ? "" : $"\r\u001B[{linesDrawn}A")
            + string.Concat(lines.Select(line => line + EraseRestOfLine + Environment.NewLine))
            + EraseBelow);
        linesDrawn = lines.Length;
    }

    private static string Cut(string line, int width) =>
        line.Length <= width ? line : $"{line[..Math.Max(0, width - 1)]}…";

    private List<string> Wrap(int width)
    {
        var lines = new List<string>();
        foreach (var entry in legend.Select(PlainText.Of))
        {
            if (lines.Count > 0 && lines[^1].Length + Gap.Length + entry.Length <= width)
            {
                lines[^1] += Gap + entry;
            }
            else
            {
                lines.Add(entry);
            }
        }
        return lines;
    }
}
