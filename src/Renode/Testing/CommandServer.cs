using System;
using System.IO;
using System.IO.Pipes;
using System.Runtime;
using System.Text.Json;
using System.Text.Json.Nodes;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.UserInterface;
using RenodeLcd.Circuit.Parts;
using RenodeLcd.Compatibility;
using RenodeLcd.Lcd.Stalls;

namespace RenodeLcd.Testing
{
    /// <summary>
    /// Serves the renode-lcd command that started this Renode, until its pipe closes. Each request and each reply is a
    /// line of JSON. The load script reaches it by reflection.
    /// </summary>
    internal static class CommandServer
    {
        private const int ConnectMilliseconds = 5000;

        public static void Serve(string pipeName, Monitor monitor)
        {
            ProfileOptimization.StartProfile(Environment.GetEnvironmentVariable("RENODE_LCD_JIT_PROFILE"));
            // Ctrl-C reaches both processes, and the command still has a trace to finish.
            InterruptKey.Ignore();
            using var pipe = new NamedPipeClientStream(".", pipeName, PipeDirection.InOut, PipeOptions.CurrentUserOnly);
            CommandSession? session = null;
            ListeningSession? trial = null;
            try
            {
                pipe.Connect(ConnectMilliseconds);
                using var requests = new StreamReader(pipe);
                while (requests.ReadLine() is { } line)
                {
                    var reply = Answer(JsonNode.Parse(line)!, monitor, ref session, ref trial);
                    pipe.Write(JsonSerializer.SerializeToUtf8Bytes(reply));
                    pipe.WriteByte((byte)'\n');
                }
            }
            catch (Exception cause) when (cause is IOException or TimeoutException)
            {
                // The command has gone, so all that is left to do is to quit.
            }
            finally
            {
                session?.AbandonTrace();
            }
        }

        private static object Answer(
            JsonNode request, Monitor monitor, ref CommandSession? session, ref ListeningSession? trial)
        {
            try
            {
                object? result = null;
                switch ((string?)request["ask"])
                {
                    case "listen":
                        (session, trial) = (null, new ListeningSession(new CommandMachine(monitor, request)));
                        return new { result };
                    case "inspect":
                        session = null;
                        return new { result = new CommandMachine(monitor, request).DescribeDisplay() };
                    case "hear":
                        return new { result = trial!.RunUntil((long)request["time"]!) };
                    case "start":
                        session = new CommandSession(monitor, request);
                        break;
                    case "run":
                        session!.RunUntil((long)request["time"]!);
                        break;
                    case "reset":
                        session!.Reset((bool)request["cyclesDisplayPower"]!);
                        break;
                    case "operate":
                        result = session!.Operate(request["action"].Deserialize<PartAction>()!);
                        break;
                    case "send":
                        result = session!.Send(request["bytes"].Deserialize<byte[]>()!);
                        break;
                    case "keepScreenStates":
                        session!.KeepScreenStates();
                        break;
                    case "finish":
                        session!.Finish();
                        break;
                    case "explainStall":
                        result = session!.ExplainStall(request["question"].Deserialize<StallQuestion>()!);
                        break;
                    case var other:
                        throw new InputException($"The plugin does not know '{other}'. Install renode-lcd again.");
                }
                return session.Report(result);
            }
            catch (Exception mistake) when (mistake is InputException or RecoverableException)
            {
                return new { error = mistake.Message };
            }
        }
    }
}
