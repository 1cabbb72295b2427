using Mmrcps.Engine;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Confidence;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;
using Mmrcps.Planning.Requests;
using Mmrcps.Planning.Results;
using static Mmrcps.Text.Wording;

namespace Mmrcps.Planning;

/// <summary>A valid request for the risk of anyone's schedule, ready to run.</summary>
internal sealed class RiskPlan
{
    private readonly FaultList faults;
    private readonly SolveOptions options;
    private readonly StatedSchedule stated;
    private readonly Schedule schedule;

    private RiskPlan(V1.RiskRequest request, CancellationToken cancellation)
    {
        faults = new(cancellation);
        options = new()
        {
            Runs = OptionsReader.ReadRuns(new("runs"), request.Runs, faults),
            Threads = OptionsReader.ReadThreads(new("threads"), request.Threads, faults),
            Seed = request.Seed,
        };
        stated = new(request.Project, request.Schedule, faults, Refuse);
        schedule = new([.. stated.Assign().Values]);
        faults.ThrowIfAny();
    }

    public int Threads => options.Threads;

    public int ActivityCount => schedule.Assignments.Length;

    /// <inheritdoc cref="Requests.Expansion"/>
    public long Expansion => stated.Expansion;

    /// <exception cref="InvalidRequestException">The request has faults.</exception>
    public static RiskPlan From(V1.RiskRequest request, CancellationToken cancellation = default) =>
        new(request, cancellation);

    /// <summary>Simulates on the calling thread. Cancelling gives the figures of the runs so far.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled before the first run.</exception>
    public V1.RiskResponse Run(RunLimits limits, CancellationToken cancellation)
    {
        using var grant = new Grant(options, limits, cancellation);
        using var method = limits.OnMethod?.Invoke("risk");
        var clock = new SolveClock(limits.Time, null, grant.Cancellation);
        var nodes = stated.Writer.Nodes;
        var instance = new Instance(nodes.Project, cancellation: cancellation);
        var risk = RiskSolver.Measure(instance, nodes.Extend(schedule), grant.Options, clock);
        limits.Unwanted.ThrowIfCancellationRequested();
        var writer = new RiskWriter(stated.Project, stated.Timeline, risk);
        var response = new V1.RiskResponse { Risk = writer.Write(), Notes = { writer.Remarks() } };
        if (!cancellation.IsCancellationRequested
            && Checker.Check(stated.Project, schedule, limits.Unwanted) is [var first, ..] broken)
        {
            var example = new ViolationWriter(stated.Project, stated.Timeline).Write(first, schedule).Message;
            response.Notes.Insert(
                0, $"The schedule breaks {Count(broken.Length, "constraint")} before anything varies. {example}");
        }

        return response;
    }

    /// <summary>
    /// Only missing or unknown work is a fault. A run works out its own finishes, so wrong ones do no harm.
    /// </summary>
    private void Refuse(V1.ViolationKind kind, string activity, Func<string> words)
    {
        if (kind == V1.ViolationKind.Coverage)
        {
            faults.Add(new("schedule.activities"), $"{Quote(activity)} {words()}");
        }
    }
}
