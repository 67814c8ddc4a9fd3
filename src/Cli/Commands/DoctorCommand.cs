using System.CommandLine;
using System.Reflection;
using System.Runtime.InteropServices;

namespace RenodeLcd.Cli;

/// <summary>Runs the demo on each engine. Renode is optional, so only one that is there and fails is a fault.</summary>
internal static class DoctorCommand
{
    private const string Greeting = "Hello, Renode!";
    private const string Stm32Demo = "firmware-samples/stm32/hello-f1.elf";

    public static Command Build(Terminal terminal) =>
        CommandLine.Create("doctor", "Check that this installation works", _ => Execute(terminal), null);

    private static ExitStatus Execute(Terminal terminal)
    {
        void Print(string part, string verdict) => terminal.Print($"{part,-17}{verdict}");
        bool Try(string part, IEngine engine, Board board, string firmware)
        {
            var failure = RunDemo(engine, board, firmware, terminal.Interruption);
            Print(part, failure is null ? "ok, it ran the demo" : $"FAILED. {failure}");
            return failure is null;
        }

        var version = typeof(DoctorCommand).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();
        Print("renode-lcd", $"{version?.InformationalVersion} on {RuntimeInformation.FrameworkDescription}");
        Print("Plugin", Installation.Root);
        using IEngine builtin = new BuiltinEngine();
        var isWell = Try("Built-in engine", builtin, Board.Uno, Installation.Demo);
        if (Programs.FindRenode() is { } renode)
        {
            Print("Renode", renode);
            Print("Renode's build", Programs.DescribeRenode(renode) ?? "unknown. It gave no answer to --version.");
            using var engine = new RenodeEngine(hasWindow: false, terminal.Interruption);
            // A later Renode can break either kind of board by itself.
            isWell &= Try("Renode engine", engine, Board.Uno, Installation.Demo);
            isWell &= Try("STM32 in Renode", engine, Board.BluePill, Stm32Demo);
            Print("renode-test", Programs.FindRenode("renode-test") ?? "not found. Robot tests need it.");
        }
        else
        {
            Print("Renode", $"not found. STM32 boards, --window and Robot tests need it. {Programs.RenodeCure}");
        }
        return isWell ? ExitStatus.Success : ExitStatus.BadInput;
    }

    /// <summary>Returns what went wrong, if anything did.</summary>
    private static string? RunDemo(IEngine engine, Board board, string firmware, CancellationToken interruption)
    {
        try
        {
            var spec = new DisplaySpec(new DisplayOptions());
            var wiring = GpioWiring.Parse(board.UsualPins, board, spec.Layout);
            var circuit = new Circuit(board, board.Clock, wiring, spec.Options);
            var state = engine.Start(new Experiment(FirmwareImage.Load(Installation.PathOf(firmware)), circuit)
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
