using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Mmrcps.Cli.Terminal;

/// <summary>
/// Turns Ctrl-C or SIGTERM into a cancellation, so that work ends with its best so far. A second one kills.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // A wrapper such as `timeout` forwards a signal that this process has already had. A second signal within this time
    // therefore counts as the same one.
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(500);
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] handlers;
    private long first;

    public Interruption() => handlers =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
    ];

    public CancellationToken Token => source.Token;

    // The source is left alone, because a signal may still be on its way to it.
    public void Dispose() => Array.ForEach(handlers, handler => handler.Dispose());

    private void OnSignal(PosixSignalContext signal)
    {
        Interlocked.CompareExchange(ref first, Stopwatch.GetTimestamp(), 0);
        signal.Cancel = Stopwatch.GetElapsedTime(first) < Echo;
        _ = source.CancelAsync();
    }
}
