using System.CommandLine;
using System.CommandLine.Help;

namespace RenodeLcd.Cli;

/// <summary>Parses the arguments, runs the command, and turns every mistake into one message and its status.</summary>
internal static class CommandLine
{
    public static Command Build(Terminal terminal) =>
        new("renode-lcd", "Runs firmware against an HD44780 character display, and says what would garble a real one.")
        {
            new HelpOption(),
            new VersionOption(),
            RunCommand.BuildDemo(terminal),
            RunCommand.Build(terminal),
            DetectCommand.Build(terminal),
            ReplayCommand.Build(terminal),
            CheckCommand.Build(terminal),
            InitCommand.Build(terminal),
            ListCommand.Build(terminal),
            DoctorCommand.Build(terminal),
            PathCommand.Build(terminal),
        };

    public static ExitStatus Run(string[] arguments, Terminal terminal)
    {
        try
        {
            // A file's name may begin with @.
            var parsed = Build(terminal).Parse(
                arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
            RefuseMistakes(parsed);
            return (ExitStatus)parsed.Invoke(new()
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (InputException mistake)
        {
            terminal.Tell(mistake.Message);
            return ExitStatus.BadInput;
        }
        catch (OperationCanceledException)
        {
            return ExitStatus.Interrupted;
        }
    }

    public static Command Create(
        string name, string description, Func<ParseResult, ExitStatus> run, Argument? argument, params Option[] options)
    {
        var command = new Command(name, description);
        if (argument is not null)
        {
            command.Add(argument);
        }
        Array.ForEach(options, command.Add);
        command.SetAction(parsed => (int)run(parsed));
        return command;
    }

    public static Option<string?> Text(string flag, string valueName, string description) =>
        new(flag) { HelpName = valueName, Description = description };

    public static Option<bool> Switch(string flag, string description) =>
        new(flag) { Description = description, Arity = ArgumentArity.Zero };

    private static void RefuseMistakes(ParseResult parsed)
    {
        if (parsed.Action is HelpAction)
        {
            return;
        }

        // The parser takes an unknown flag for the name of a file, and then complains of the real name.
        var command = parsed.CommandResult;
        var flag = command.Children.OfType<System.CommandLine.Parsing.ArgumentResult>()
            .SelectMany(argument => argument.Tokens.Select(token => token.Value))
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal) && !File.Exists(word));
        var kindOfWord = command.Parent is null ? "command" : "argument";
        var mistake = flag is not null ? $"Unknown option '{flag}'."
            : parsed.UnmatchedTokens is [var word, ..] ? $"Unknown {kindOfWord} '{word}'."
            : parsed.Errors is [var first, ..] ? first.Message
            : null;
        if (mistake is not null)
        {
            var name = command.Parent is null ? "" : $" {command.Command.Name}";
            throw new InputException($"{mistake} See 'renode-lcd{name} --help'.");
        }
    }
}
