using System.Diagnostics;
using Mmrcps.Engine;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Exact;

/// <summary>The exact solver. It names no type of OR-Tools, so it runs even where that library cannot load.</summary>
internal static class CpSat
{
    /// <summary>
    /// The most modes, demands, links, capacity changes and calendars' stretches within activities' windows, in all.
    /// CP-SAT takes about 600 MB at this size.
    /// </summary>
    public const int MaxSize = 60_000;

    /// <summary>How long a stopped search has to hand in its last bound.</summary>
    private static readonly TimeSpan StopTime = TimeSpan.FromMilliseconds(8);

    /// <summary>An <see cref="ExactSolver"/>.</summary>
    public static string? Solve(ExactRequest request, CancellationToken cancellation)
    {
        var began = Stopwatch.GetTimestamp();
        if (SizeOf(request.Reduction) is > MaxSize and var size)
        {
            return $"The exact model was not used: it takes at most {MaxSize:N0} modes, demands, links, " +
                $"capacity changes, stays and stretches of work in all, and this project has {size:N0}.";
        }

        // Loading and presolve cannot be interrupted, so the search has a thread that can be left to wind down.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var token = stop.Token;
        var search = Task.Factory.StartNew(
            () => new Proof(request, token).Run(),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        var ended = ((IAsyncResult)search).AsyncWaitHandle;
        var wait = request.TimeLimit - StopTime - Stopwatch.GetElapsedTime(began) is { } left
            ? (int)Math.Max(0, left.TotalMilliseconds)
            : Timeout.Infinite;
        WaitHandle.WaitAny([ended, token.WaitHandle], wait);
        stop.Cancel();
        if (!ended.WaitOne(StopTime))
        {
            request.OnStraggler?.Invoke(search);
            return null;
        }

        try
        {
            return search.GetAwaiter().GetResult();
        }
        catch (Exception fault) when (CannotLoad(fault.GetBaseException()))
        {
            return "The exact model is unavailable: OR-Tools' library google-ortools-native could not be loaded. " +
                "It needs Windows on x64, macOS, or Linux with glibc. The other methods work without it.";
        }
    }

    private static bool CannotLoad(Exception fault) =>
        fault is DllNotFoundException or BadImageFormatException
            or EntryPointNotFoundException or FileNotFoundException;

    private static long SizeOf(Reduction reduction)
    {
        var instance = reduction.Instance;
        var size = instance.Resources.Sum(r => r.Steps - 1L) + instance.Network.Predecessors.Items.Length +
            (instance.MaxLags?.Predecessors.Items.Length ?? 0);
        foreach (var (k, _) in instance.Hires.Index().Where(one => one.Item?.IdleCost > 0))
        {
            // A lot has two intervals in each part of time, and they may end anywhere.
            var parts = instance.Resources[k].Parts.Sum(part => 10 + Stretches(part.Periods, reduction.Extent));
            size += 2 * HireModel.MostLots(instance, k) * parts;
        }

        foreach (ref readonly var mode in instance.Modes.Items)
        {
            var window = new Interval(reduction.EarliestStart[mode.Activity], reduction.LatestFinish[mode.Activity]);
            size += 1 + mode.Needs.All.Length + Stretches(mode.Calendar, window) + Stretches(instance.Calendar, window);
        }

        return size;
    }

    private static long Stretches(Calendar calendar, Interval range) => calendar.Table is not { } table ? 0 :
        ((long)table.Usual.Stretches * range.Length / table.Usual.Length) + table.Departures.Length;
}
