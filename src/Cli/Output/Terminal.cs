namespace RenodeLcd.Cli;

/// <summary>Where a command writes, and whether someone is watching.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, CancellationToken Interruption = default)
{
    /// <summary>Null where standard output is not a terminal that takes colours.</summary>
    public Func<(int Columns, int Rows)>? Size { get; init; }

    /// <summary>Gives the next key, if one is waiting. Null where standard input is not a terminal.</summary>
    public Func<char?>? ReadKey { get; init; }

    public bool HasTrueColour { get; init; }

    /// <summary>Whether a line on standard error can be written over.</summary>
    public bool CanRewriteErrors { get; init; }

    private static bool IsDumb => Environment.GetEnvironmentVariable("TERM") == "dumb";

    public static Terminal OfConsole(CancellationToken interruption)
    {
        var hasColour = !Console.IsOutputRedirected && !IsDumb
            && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        var output = new GuardedWriter(Console.Out, cause =>
            throw new InputException($"Cannot write to standard output. {WriteFailure.Reason(cause)}", cause));
        // Where standard error fails, there is nobody left to tell.
        return new Terminal(output, new GuardedWriter(Console.Error, _ => { }), interruption)
        {
            Size = hasColour ? MeasureConsole : null,
            ReadKey = Console.IsInputRedirected ? null : ConsoleKeys.Read,
            HasTrueColour = Environment.GetEnvironmentVariable("COLORTERM") is "truecolor" or "24bit",
            CanRewriteErrors = !Console.IsErrorRedirected,
        };
    }

    /// <summary>On Unix, .NET switches a terminal's keypad to application mode and never back.</summary>
    public static void RestoreConsole()
    {
        if (!Console.IsOutputRedirected && !IsDumb && !OperatingSystem.IsWindows())
        {
            new GuardedWriter(Console.Out, _ => { }).Write("\u001B[?1l\u001B>");
        }
    }

    /// <summary>Writes lines that may hold text from a file or a firmware.</summary>
    public void Print(string text)
    {
        foreach (var line in text.Split('\n'))
        {
            Out.WriteLine(PlainText.Of(line));
        }
    }

    /// <summary>One line on standard error.</summary>
    public void Tell(string message) => Error.WriteLine($"renode-lcd: {PlainText.Of(message)}");

    // A terminal that nobody has sized, as on a serial line, reports 0.
    private static (int Columns, int Rows) MeasureConsole() =>
        Console.WindowWidth > 0 ? (Console.WindowWidth, Console.WindowHeight) : (80, 24);
}
