using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Confidence;

/// <summary>Looks for the latest deadline whose cheapest schedule is safe enough.</summary>
/// <param name="solver">Solves each deadline.</param>
/// <param name="project">The project, or a padded copy.</param>
/// <param name="options">For each solve.</param>
/// <param name="clock">The clock of the whole search.</param>
/// <param name="measure">Turns a solve's result into a plan for the real project, if it can.</param>
internal sealed class DeadlineSweep(
    Solver solver, Project project, SolveOptions options, SolveClock clock, Func<SolveResult, MeasuredPlan?> measure)
{
    private const int MostProbes = 8;

    private readonly List<Probe> probes = [];

    // The latest deadline that is safe or too short to meet, and the first after it that is not safe.
    private int low = -1, high = project.Deadline!.Value + 1;

    /// <summary>The probe with the cheapest safe plan, or else the shortest.</summary>
    public Probe? Best => probes.Where(probe => probe.Plan.IsSafe).MinBy(probe => probe.Plan.Value) ??
        probes.MinBy(probe => probe.Finish);

    /// <summary>Narrows the deadline down with short solves, each with a share of the time that is left.</summary>
    public void Narrow(double share)
    {
        for (var i = 0; i < MostProbes && !clock.IsUp && high - low > Math.Max(1, high / 500); i++)
        {
            if (Solve(NextDeadline(), share).Schedule is null && !probes.Exists(probe => probe.Plan.IsSafe))
            {
                // The shortest schedule is the last hope of a safe one.
                Run(project, options with { Objective = Objective.Makespan }, share, SolveObserver.None);
                low = Math.Max(low, probes.Count == 0 ? high : Best!.Finish - 1);
            }
        }
    }

    /// <summary>Gives the best deadline, and then the next, a longer solve.</summary>
    public void Deepen(double share)
    {
        var deadline = Math.Min(Math.Max(low, Best?.Finish ?? high), project.Deadline!.Value);
        var isLast = deadline == project.Deadline;
        Solve(deadline, isLast ? 2 * share : share);
        if (!isLast && !clock.IsUp)
        {
            Solve(deadline + Math.Max(1, deadline / 500), share);
        }
    }

    /// <summary>Solves for one deadline, starting from the cheapest known schedule that meets it.</summary>
    public SolveResult Solve(int deadline, double share, SolveObserver? observer = null)
    {
        var start = probes.Where(probe => probe.Finish <= deadline).MinBy(probe => probe.Plan.Value);
        var asked = options with { WarmStart = start?.Schedule, SkipsRules = probes.Count > 0 };
        var (result, probe) = Run(project with { Deadline = deadline }, asked, share, observer ?? SolveObserver.None);
        (low, high) = probe is { Plan.IsSafe: false }
            ? (low, Math.Min(high, probe.Finish))
            : (Math.Max(low, deadline), high);
        return result;
    }

    /// <summary>
    /// Guesses the latest safe deadline, assuming that overruns stretch every plan as much as they did the last one.
    /// </summary>
    private int NextDeadline()
    {
        if (probes is not [.., var (_, finish, plan)])
        {
            return high - 1;
        }

        var stretch = Math.Max(1, project.Deadline!.Value - plan.Slack) / Math.Max(1, finish);
        return (int)Math.Clamp(Math.Floor(finish + (plan.Slack / stretch)), low + 1, high - 1);
    }

    private (SolveResult, Probe?) Run(Project timed, SolveOptions asked, double share, SolveObserver observer)
    {
        asked = asked with { TimeLimit = clock.ShareOfLeft(share), Effort = options.Effort * Math.Min(1, 2 * share) };
        var result = solver.Solve(timed, asked, observer, clock.Cancellation);
        if (result.Schedule is null || measure(result) is not { } plan)
        {
            return (result, null);
        }

        probes.Add(new(result.Schedule, result.Schedule.Finish(project), plan));
        return (result, probes[^1]);
    }

    public sealed record Probe(Schedule Schedule, int Finish, MeasuredPlan Plan);
}
