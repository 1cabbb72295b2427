using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// Solves once for each choice of the measures that have a set-up cost. A search weighs one activity at a time, and so
/// seldom sees that a set-up pays for itself over many, or that one could be dropped. Within a case, the set-ups are
/// paid
/// and the other measures are closed, so the search and the bounds are as good as with no set-ups at all.
/// </summary>
/// <param name="instance">The whole problem.</param>
/// <param name="incumbent">Gets each case's schedule, and the least of their bounds.</param>
/// <param name="clock">For all of the cases.</param>
/// <param name="solve">Solves one case.</param>
internal sealed class SetupCases(
    Instance instance, Incumbent incumbent, SolveClock clock, Func<Instance, SolveOptions, SolveResult> solve)
{
    /// <summary>The number of cases doubles with each.</summary>
    private const int MostSetups = 5;

    /// <summary>
    /// The shares of the time or the effort for the case with every measure open, which gives a good schedule and a
    /// bound
    /// for all, and for a first look at the others.
    /// </summary>
    private const double WidestShare = 0.35, SurveyShare = 0.35;

    /// <summary>Of what is then left, the share for the best case. The next best gets this share of the rest.</summary>
    private const double LeaderShare = 0.7;

    private const int MostRefined = 3;

    private readonly int[] setups = SetupsOf(instance.Project);

    public static bool Suit(Project project) => SetupsOf(project).Length is > 0 and <= MostSetups;

    /// <param name="onImprovement">Sees each schedule that is the best so far.</param>
    public void Run(Action<Schedule, string> onImprovement)
    {
        // A case's bound holds for those that open fewer measures too, so the widest come first.
        List<Case> cases = [.. Enumerable.Range(0, 1 << setups.Length).OrderByDescending(int.PopCount)
            .Select(open => new Case(open, Opened(open).Sum(m => instance.Project.Measures[m].SetupCost)))];
        foreach (var one in cases.Where(one => IsOpen(one) && IsPromising(one)))
        {
            var share = one == cases[0] ? WidestShare : SurveyShare / Math.Min(cases.Count - 1, 2 * setups.Length);
            Solve(one, clock.Limit * share > clock.Left ? clock.Left : clock.Limit * share, share);
        }

        var effort = (1 - WidestShare - SurveyShare) * LeaderShare;
        for (var rank = 0; rank < MostRefined; rank++, effort *= 1 - LeaderShare)
        {
            var left = cases.Where(one => IsOpen(one) && !one.IsRefined).ToList();
            if (left.MinBy(one => (one.Value + one.Setups, one.Bound + one.Setups)) is { } best)
            {
                best.IsRefined = true;
                Solve(best, clock.Left * (left.Count == 1 || rank == MostRefined - 1 ? 1 : LeaderShare), effort);
            }
        }

        bool IsOpen(Case one) => !incumbent.IsSettled && !clock.IsUp && !one.IsProven &&
            one.Bound + one.Setups < (incumbent.Value ?? double.PositiveInfinity);

        // A case will hardly do better than one that has more measures open.
        bool IsPromising(Case one) => !cases.Exists(wider =>
            wider.Schedule is not null && (one.Open & ~wider.Open) == 0 && wider.Value + one.Setups >= incumbent.Value);

        void Solve(Case one, TimeSpan? limit, double share)
        {
            var result = SolveCase(one, limit, share);
            var bound = BoundOf(result);
            cases.FindAll(other => (other.Open & ~one.Open) == 0).ForEach(
                other => other.Bound = Math.Max(other.Bound, bound));
            if (result is { Schedule: { } schedule, Value: { } value })
            {
                (one.Schedule, one.Value, one.IsProven) = (schedule, value, result.Status == SolveStatus.Optimal);
                var method = result.Method == "baseline" ? "search" : result.Method;
                if (incumbent.Offer(schedule, method))
                {
                    onImprovement(schedule, method);
                }
            }

            incumbent.RaiseBound(cases.Min(other => other.Bound + other.Setups));
        }
    }

    private static int[] SetupsOf(Project project) =>
        [.. Enumerable.Range(0, project.Measures.Length).Where(m => project.Measures[m].SetupCost > 0)];

    /// <summary>A proof leaves room for a schedule that is better by less than its tolerance.</summary>
    public static double BoundOf(SolveResult result) => result.Status switch
    {
        SolveStatus.Infeasible => double.PositiveInfinity,
        SolveStatus.Optimal => result.Value!.Value * (1 - (Tolerance.Proof * 0.999)),
        _ => result.LowerBound ?? 0,
    };

    private IEnumerable<int> Opened(int open) => setups.Where((_, i) => (open & (1 << i)) != 0);

    private SolveResult SolveCase(Case one, TimeSpan? limit, double effort)
    {
        var (whole, closed) = (instance.Project, setups.Except(Opened(one.Open)).ToList());
        var project = whole with
        {
            Measures = [.. whole.Measures.Select(measure => measure with { SetupCost = 0 })],
            Activities = [.. whole.Activities.Select(activity => activity with
            {
                Modes = [.. activity.Modes.Select(mode =>
                    mode.Measure is { } measure && closed.Contains(measure) ? mode with { IsClosed = true } : mode)],
            })],
        };
        var options = incumbent.Options with
        {
            TimeLimit = limit,
            Effort = incumbent.Options.Effort * effort,
            WarmStart = one.Schedule,
            Baseline = [],
            SkipsRules = true,
            SkipsTieBreak = true,
        };
        return project.Activities.Any(activity => !activity.Modes.Where((_, m) => activity.MayTake(m)).Any())
            ? new(SolveStatus.Infeasible, "bounds")
            : solve(new(project), options);
    }

    /// <summary>The schedules that set up just these measures. Its value and bound leave the set-ups out.</summary>
    /// <param name="open">A bit for each measure that has a set-up cost.</param>
    /// <param name="setups">What they cost together.</param>
    private sealed class Case(int open, double setups)
    {
        public int Open => open;

        public double Setups => setups;

        public double Bound { get; set; }

        public double Value { get; set; } = double.PositiveInfinity;

        public Schedule? Schedule { get; set; }

        public bool IsProven { get; set; }

        public bool IsRefined { get; set; }
    }
}
