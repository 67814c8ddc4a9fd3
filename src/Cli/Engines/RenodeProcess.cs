using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace RenodeLcd.Cli;

/// <summary>
/// A Renode with the plugin loaded, which serves requests over a private pipe: a line of JSON each way. It quits when
/// the pipe closes, so it cannot outlive this process for long, however that ends.
/// </summary>
internal sealed class RenodeProcess : IDisposable
{
    private const int MostLogLines = 12;
    private const string MissingBoards = "RenodeLcd has loaded without";
    private static readonly TimeSpan TimeToQuit = TimeSpan.FromSeconds(10);

    // With .NET's defaults, a quarter of a short run goes to compiling code that is never run again.
    private static readonly (string Name, string Value)[] RuntimeSettings =
    [
        // Hot methods are compiled once, and not first with counters.
        ("DOTNET_TieredPGO", "0"),
        // In hexadecimal. Renode's start calls thousands of methods the usual 30 times.
        ("DOTNET_TC_CallCountThreshold", "1000"),
        // It maps a page for each method that is compiled, in a process whose CPUs write their own code anyway.
        ("DOTNET_EnableWriteXorExecute", "0"),
    ];

    private readonly CancellationToken interruption;
    private readonly NamedPipeServerStream pipe;
    private readonly StreamReader replies;
    private readonly Process process;
    private readonly JitProfiles? profiles;
    private readonly Queue<string> log = new();
    private readonly List<string> missingBoards = [];

    public RenodeProcess(bool hasWindow, CancellationToken interruption)
    {
        this.interruption = interruption;
        var program = Programs.FindRenode() ?? throw new InputException(
            $"This needs Renode, which was not found. {Programs.RenodeCure}");
        var pipeName = $"renode-lcd-{Guid.NewGuid():N}"[..23];
        pipe = new NamedPipeServerStream(
            pipeName, PipeDirection.InOut, 1, PipeTransmissionMode.Byte,
            PipeOptions.Asynchronous | PipeOptions.CurrentUserOnly);
        replies = new StreamReader(pipe);
        profiles = JitProfiles.Borrow(Installation.Cache);
        process = new Process { StartInfo = StartInfo(program, hasWindow) };
        try
        {
            Launch(pipeName);
        }
        catch (Win32Exception cause)
        {
            pipe.Dispose();
            profiles?.Dispose();
            throw new InputException($"'{program}' could not be started. {Programs.RenodeCure}", cause);
        }
        try
        {
            Await(pipe.WaitForConnectionAsync(interruption), "Renode did not load the plugin.");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public JsonNode Ask(object request)
    {
        var reply = Exchange(JsonSerializer.SerializeToUtf8Bytes(request));
        Await(reply, "Renode ended in the middle of the run.");
        var answer = JsonNode.Parse(reply.Result)!;
        return answer["error"] is { } error ? throw new InputException(WithMissingBoards((string)error!)) : answer;
    }

    public void Dispose()
    {
        var isServing = pipe.IsConnected;
        replies.Dispose();
        if (!isServing || !process.WaitForExit(TimeToQuit))
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit(TimeToQuit);
        }
        else if (process.ExitCode == 0)
        {
            profiles?.Keep();
        }
        profiles?.Dispose();
        process.Dispose();
    }

    // With the installation as its folder, no path has to get through the monitor's quoting.
    private ProcessStartInfo StartInfo(string program, bool hasWindow)
    {
        string[] arguments = hasWindow ? ["--console", "--plain"] : ["--console", "--plain", "--disable-gui"];
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Installation.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(RuntimeSettings, setting => start.Environment.TryAdd(setting.Name, setting.Value));
        if (profiles is not null)
        {
            // One profile has room for Renode's start alone, so the plugin begins a second.
            start.Environment["DOTNET_MultiCoreJitProfile"] = Path.Combine(profiles.Folder, "start");
            start.Environment["RENODE_LCD_JIT_PROFILE"] = Path.Combine(profiles.Folder, "run.prof");
        }
        return start;
    }

    private void Launch(string pipeName)
    {
        process.OutputDataReceived += Remember;
        process.ErrorDataReceived += Remember;
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        try
        {
            // A command that fails ends its line, so `quit` has its own.
            process.StandardInput.Write(
                $"include @{Installation.LoadScript}; "
                + $"python \"__import__('renode_lcd_loader').serve('{pipeName}', monitor)\"\nquit\n");
            process.StandardInput.Flush();
        }
        catch (IOException)
        {
            // It has ended already, which the wait for its connection reports with what it said.
        }
    }

    private async Task<string> Exchange(byte[] request)
    {
        await pipe.WriteAsync((byte[])[.. request, (byte)'\n']);
        return await replies.ReadLineAsync() ?? throw new EndOfStreamException();
    }

    // After Ctrl-C, Renode gets a moment to answer, so that a run can still be reported and its trace finished.
    private void Await(Task task, string failure)
    {
        using var patience = new CancellationTokenSource();
        using var countdown = interruption.Register(() => patience.CancelAfter(TimeToQuit));
        var exit = process.WaitForExitAsync(patience.Token);
        Task.WaitAny(task, exit);
        if (task.IsCompletedSuccessfully)
        {
            patience.Cancel();
            return;
        }

        interruption.ThrowIfCancellationRequested();
        Task.WaitAny([exit], TimeToQuit);
        lock (log)
        {
            throw new InputException($"{failure} It said: {string.Join(' ', log)}".TrimEnd());
        }
    }

    // Where the loader has left a board out, Renode can only say that it does not know a type.
    private string WithMissingBoards(string error)
    {
        lock (log)
        {
            return string.Join(' ', missingBoards.Distinct().Append(error));
        }
    }

    private void Remember(object sender, DataReceivedEventArgs output)
    {
        if (output.Data?.IndexOf(MissingBoards, StringComparison.Ordinal) is >= 0 and var start)
        {
            lock (log)
            {
                missingBoards.Add(output.Data[start..].Trim());
            }
        }
        // The banner, the prompt and the echo of our own commands explain nothing.
        string[] noise =
            ["(monitor)", "[INFO]", "Renode, version", "Renode is quitting", "Building RenodeLcd", "Current 'PATH'"];
        if (output.Data?.Trim() is { Length: > 0 } line && !noise.Any(line.Contains))
        {
            lock (log)
            {
                log.Enqueue(line);
                if (log.Count > MostLogLines)
                {
                    log.Dequeue();
                }
            }
        }
    }
}
