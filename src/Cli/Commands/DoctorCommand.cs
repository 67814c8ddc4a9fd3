using System.CommandLine;
using System.Reflection;
using System.Runtime.InteropServices;

namespace RenodeLcd.Cli;

/// <summary>Runs the demo on each engine. Renode is optional, so only one that is there and fails is a fault.</summary>
internal static class DoctorCommand
{
    private const string Greeting = "Hello, Renode!";

    public static Command Build(Terminal terminal) =>
        CommandLine.Create("doctor", "Check that this installation works", _ => Execute(terminal), null);

    private static ExitStatus Execute(Terminal terminal)
    {
        void Print(string part, string verdict) => terminal.Print($"{part,-17}{verdict}");
        bool Try(string part, IEngine engine)
        {
            var failure = RunDemo(engine, terminal.Interruption);
            Print(part, failure is null ? "ok, it ran the demo" : $"FAILED. {failure}");
            return failure is null;
        }

        var version = typeof(DoctorCommand).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();
        Print("renode-lcd", $"{version?.InformationalVersion} on {RuntimeInformation.FrameworkDescription}");
        Print("Plugin", Installation.Root);
        var isWell = Try("Built-in engine", new BuiltinEngine());
        if (Programs.FindRenode() is { } renode)
        {
            Print("Renode", renode);
            isWell &= Try("Renode engine", new RenodeEngine(hasWindow: false, terminal.Interruption));
            Print("renode-test", Programs.FindRenode("renode-test") ?? "not found. Robot tests need it.");
        }
        else
        {
            Print("Renode", $"not found. STM32 boards, --window and Robot tests need it. {Programs.RenodeCure}");
        }
        return isWell ? ExitStatus.Success : ExitStatus.BadInput;
    }

    /// <summary>Returns what went wrong, if anything did.</summary>
    private static string? RunDemo(IEngine engine, CancellationToken interruption)
    {
        using var owned = engine;
        try
        {
            var uno = Board.Uno;
            var spec = new DisplaySpec(new DisplayOptions());
            var circuit = new Circuit(uno, uno.Clock, GpioWiring.Parse(uno.UsualPins, uno, spec.Layout), spec.Options);
            var state = engine.Start(new Experiment(FirmwareImage.Load(Installation.PathOf(Installation.Demo)), circuit)
            {
                Trigger = new Trigger(TriggerKind.Text, Greeting),
            });
            engine.RunFor(state, Duration.Second, interruption);
            return state.HasTriggered ? null : $"The demo did not show '{Greeting}'. Install renode-lcd again.";
        }
        catch (InputException failure)
        {
            return failure.Message;
        }
    }
}
