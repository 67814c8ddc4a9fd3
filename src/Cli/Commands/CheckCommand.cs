using System.CommandLine;

namespace RenodeLcd.Cli;

internal sealed class CheckCommand(Terminal terminal)
{
    private readonly ExperimentFlags flags = new();
    private int progressLength;

    public static Command Build(Terminal terminal)
    {
        var check = new CheckCommand(terminal);
        return CommandLine.Create(
            "check", "Run firmware against every display that it may be shipped with", check.Execute,
            check.flags.Firmware, [.. check.flags.All, check.flags.Platform]);
    }

    private ExitStatus Execute(ParseResult parsed)
    {
        var experiment = flags.Read(parsed, parsed.GetRequiredValue(flags.Firmware));
        var duration = flags.ReadDuration(parsed) ?? ExperimentFlags.UsualDuration;
        using var runner = new CaseRunner(experiment, duration, terminal.Interruption);
        var circuit = runner.CompleteCircuit();
        circuit.Notes.ForEach(terminal.Tell);

        // Alone, since the first Renode in a checkout may have to build the plugin.
        var cases = Case.AllFor(circuit, experiment.Firmware);
        var reference = runner.Run(cases[0])!;
        reference.Warnings.Append(EepromFile.Offer(experiment)).OfType<string>().ToList().ForEach(terminal.Tell);
        if (!reference.Display.Findings.HasErrors && !BlankGlass.HasBeenInitialised(reference.Display)
            && BlankGlass.Explain(reference, circuit) is { } hint)
        {
            throw new InputException($"There is nothing to check. {hint}");
        }
        var screen = reference.Display.Glass.ReadScreen().Framed();
        var moment = experiment.Steps.Count > 0 ? "the steps" : Duration.Format(duration);
        terminal.Print($"{CheckReport.Name(cases[0])} shows this after {moment}:\n{screen}");

        var judge = new Judge(runner, cases[0], canFirmwareRead: circuit.Wiring.Wired.HasAny(Pins.RW));
        var survey = new Survey(judge, Environment.ProcessorCount, ShowProgress);
        var verdicts = survey.TryAll(cases);
        var slowest = circuit.Display.Oscillator is null
            ? $"\n\n{CheckReport.SlowestOscillator(cases[0], survey.FindSlowestOscillator(cases[0]))}"
            : "";
        ShowProgress("");
        terminal.Print(CheckReport.Failures(verdicts) + slowest);
        return verdicts.Any(verdict => verdict.HasFailed) ? ExitStatus.Failed : ExitStatus.Success;
    }

    private void ShowProgress(string text)
    {
        if (terminal.CanRewriteErrors)
        {
            terminal.Error.Write($"{text.PadRight(progressLength)}\r");
            progressLength = text.Length;
        }
        else if (text.Length > 0)
        {
            terminal.Error.WriteLine(text);
        }
    }
}
