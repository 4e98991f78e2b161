using System.Runtime.InteropServices;
using System.Text;
using Stap.Cli.Commands;
using Stap.Cli.Output;

Console.OutputEncoding = new UTF8Encoding(false);

// The first signal asks the run to save and stop. A second one ends the process at once.
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

// Unhandled, SIGXFSZ ends the process at a limit on file size. Handled, the write fails with a message.
// Another thread delivers it, perhaps after the command has returned, so the handler is never released.
const PosixSignal FileTooLarge = (PosixSignal)25;
if (!OperatingSystem.IsWindows())
{
    GCHandle.Alloc(PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true));
}

HeapBallast.Start();
OutOfMemory.ReportFromAnyThread();
return StapCommand.Run(args, Terminal.OfConsole(), stop.Token);

void Stop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}
