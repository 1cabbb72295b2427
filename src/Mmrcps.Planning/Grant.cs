using Mmrcps.Engine.Solving;

namespace Mmrcps.Planning;

/// <summary>One run's options and cancellation, cut down to the host's limits.</summary>
internal readonly struct Grant : IDisposable
{
    private readonly SolveOptions asked;
    private readonly CancellationToken caller;
    private readonly CancellationTokenSource? clock;

    public Grant(SolveOptions asked, RunLimits limits, CancellationToken cancellation)
    {
        (this.asked, caller, Options, Cancellation) = (asked, cancellation, asked, cancellation);
        Solver = new(Exact.CpSat.Solve) { Time = limits.Time };
        if (limits.Threads < asked.Threads)
        {
            Options = Options with { Threads = Math.Max(1, limits.Threads) };
        }

        if (limits.WallClock is { } allowed)
        {
            var cap = TimeSpan.FromSeconds(Math.Clamp(allowed.TotalSeconds, 1e-3, 2 * Limits.TimeLimitSeconds));

            // A search paces itself by its time limit, so it does better to know the real one.
            Options = cap < asked.TimeLimit ? Options with { TimeLimit = cap } : Options;
            clock = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            clock.CancelAfter(cap);
            Cancellation = clock.Token;
        }
    }

    public Solver Solver { get; }

    public SolveOptions Options { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>Says where the limits may have cost the caller a better result.</summary>
    public void AddNotes(V1.SolveResult result, bool endedByItself = false)
    {
        if (result.Status is V1.SolveStatus.Optimal or V1.SolveStatus.Infeasible)
        {
            return;
        }

        if (Options.Threads < asked.Threads && Options.Method != Method.Rules)
        {
            result.Notes.Add($"The server granted {Options.Threads} of the {asked.Threads} threads asked for.");
        }

        var wasShortened = Options.TimeLimit < asked.TimeLimit && Options.Method != Method.Rules && !endedByItself;
        if (wasShortened || (Cancellation.IsCancellationRequested && !caller.IsCancellationRequested))
        {
            result.Notes.Add("The call's deadline or the server's time limit shortened the solve.");
        }
    }

    public void Dispose() => clock?.Dispose();
}
