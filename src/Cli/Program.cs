using System.Runtime.InteropServices;
using System.Text;
using RenodeLcd.Cli;

using var interruption = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var terminal = Terminal.OfConsole(interruption.Token);
try
{
    return (int)CommandLine.Run(args, terminal);
}
finally
{
    Terminal.RestoreConsole();
}

// The first signal lets the command tidy up. A second ends it at once.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}
