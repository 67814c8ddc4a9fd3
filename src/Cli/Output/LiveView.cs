namespace RenodeLcd.Cli;

/// <summary>Redraws the display in place. It changes no mode of the terminal, so nothing needs putting back.</summary>
internal sealed class LiveView(Terminal terminal)
{
    private const string EraseRestOfLine = "\u001B[K";
    private const string EraseBelow = "\u001B[J";

    private int linesDrawn;

    public void Draw(RunState state)
    {
        var (columns, rows) = terminal.Size!();
        var time = Math.Max(state.Time, state.Display.Now);
        var findings = state.Display.Findings.All.Count;
        var status = Invariant($"{(double)state.Time / Duration.Second:0.00} s")
            + (findings == 0 ? "" : findings == 1 ? ", 1 finding" : $", {findings} findings");
        // The status and the cursor take a row each.
        string[] lines = [.. new DotArt(state.Display, time, terminal.HasTrueColour).Draw(columns, rows - 2), status];

        terminal.Out.Write(
            (linesDrawn == 0 ? "" : $"\r\u001B[{linesDrawn}A")
            + string.Concat(lines.Select(line => line + EraseRestOfLine + Environment.NewLine))
            + EraseBelow);
        linesDrawn = lines.Length;
    }
}
