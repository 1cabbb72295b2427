using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Simulation;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// Solves once for each choice of the measures that have a set-up cost. A search weighs one activity at a time, and so
/// seldom sees that a set-up pays for itself over many, or that one could be dropped. Within a case, the set-ups are
/// paid and the other measures are closed, so the search and the bounds are as good as with no set-ups at all.
/// </summary>
/// <param name="instance">The whole problem.</param>
/// <param name="incumbent">Gets each case's schedule, and the least of their bounds.</param>
/// <param name="clock">For all of the cases.</param>
/// <param name="solve">Solves one case.</param>
internal sealed class SetupCases(
    Instance instance, Incumbent incumbent, SolveClock clock, Func<Instance, SolveOptions, SolveResult> solve)
{
    /// <summary>The most measures with a set-up cost. Each one doubles the number of cases.</summary>
    private const int MostSetups = 5;

    /// <summary>
    /// The shares of the time or the effort for the case with every measure open, which gives a good schedule and a
    /// bound for all, and for a first look at the others.
    /// </summary>
    private const double WidestShare = 0.35, SurveyShare = 0.35;

    /// <summary>Of what is then left, the share for the best case. The next best gets this share of the rest.</summary>
    private const double LeaderShare = 0.7;

    private const int MostRefined = 3;

    /// <summary>About how long the usual effort takes.</summary>
    private static readonly TimeSpan UsualTime = TimeSpan.FromSeconds(2);

    private readonly int[] setups = SetupsOf(instance.Project);

    public static bool AppliesTo(Project project) => SetupsOf(project).Length is > 0 and <= MostSetups;

    /// <summary>Whether a time limit, or the usual effort, has room to look at several cases.</summary>
    public static bool HaveRoom(Instance instance, TimeSpan? limit) =>
        (limit ?? UsualTime) >= MostSetups * ShortestLook(instance);

    /// <param name="effortShare">Of the usual effort, if there is no time limit.</param>
    /// <param name="onImprovement">Sees each schedule that is the best so far.</param>
    public void Run(double effortShare, Action<Schedule, string> onImprovement)
    {
        // A case's bound holds for those that open fewer measures too, so the widest come first.
        List<Case> cases = [.. Enumerable.Range(0, 1 << setups.Length).OrderByDescending(int.PopCount)
            .Select(open => new Case(open, Opened(open).Sum(m => instance.Project.Measures[m].SetupCost)))];
        if (incumbent is { Method: MethodName.Search, Schedule: { } first, Value: { } firstValue })
        {
            ShareOut(first, firstValue - cases.Find(one => one.Open == UsedBy(first))!.Setups);
        }

        if (incumbent.Schedule is null || IsWorthSolving(cases[0]))
        {
            Solve(cases[0], AtMostLeft(clock.Limit * WidestShare), WidestShare);
        }

        var each = SurveyShare / Math.Min(cases.Count - 1, 2 * setups.Length);
        var look = new[] { clock.Limit * each, ShortestLook(instance) }.Max();
        var surveyEnd = clock.Limit * (WidestShare + SurveyShare);
        while (cases.Where(one => IsWorthSolving(one) && !one.IsSeen && IsPromising(one)).MaxBy(Promise) is { } next &&
            (incumbent.Schedule is null || !(clock.Elapsed + (look / 2) > surveyEnd)))
        {
            Solve(next, clock.Limit is null ? null : AtMostLeft(look), each);
        }

        var effort = (1 - WidestShare - SurveyShare) * LeaderShare;
        for (var rank = 0; rank < MostRefined; rank++, effort *= 1 - LeaderShare)
        {
            var left = cases.Where(one => IsWorthSolving(one) && !one.IsRefined).ToList();
            if (left.MinBy(one => (one.Value + one.Setups, one.Bound + one.Setups)) is { } best)
            {
                best.IsRefined = true;
                Solve(best, clock.Left * (left.Count == 1 || rank == MostRefined - 1 ? 1 : LeaderShare), effort);
            }
        }

        bool IsWorthSolving(Case one) => !incumbent.IsSettled && !clock.IsUp && !one.IsProven &&
            one.Bound + one.Setups < (incumbent.Value ?? double.PositiveInfinity);

        TimeSpan? AtMostLeft(TimeSpan? time) => time > clock.Left ? clock.Left : time;

        // A case will hardly do better than one that has more measures open.
        bool IsPromising(Case one) => !cases.Exists(wider => wider.IsSeen && wider.Schedule is not null &&
            (one.Open & ~wider.Open) == 0 && wider.Value + one.Setups >= incumbent.Value);

        // Cases that close fewer of the best schedule's measures come first. Among those, the highest saving in set-ups
        // for each activity that must change its mode comes first.
        (int, double) Promise(Case one)
        {
            var (best, used) = (incumbent.Schedule, incumbent.Schedule is { } known ? UsedBy(known) : cases[0].Open);
            var changed = best is null
                ? 0
                : Enumerable.Range(0, instance.Count).Count(j => (BitOf(best, j) & ~one.Open) != 0);
            var saving = cases.Find(other => other.Open == used)!.Setups - one.Setups;
            return (-int.PopCount(used & ~one.Open), saving / (1 + changed));
        }

        // A schedule is a warm start for every case that has its measures open.
        void ShareOut(Schedule schedule, double value)
        {
            var used = UsedBy(schedule);
            cases.FindAll(other => (used & ~other.Open) == 0 && value < other.Value).ForEach(
                other => (other.Schedule, other.Value) = (schedule, value));
        }

        void Solve(Case one, TimeSpan? limit, double share)
        {
            one.IsSeen = true;
            var result = SolveCase(one, limit, share * effortShare);
            var bound = result.ProvenBound;
            cases.FindAll(other => (other.Open & ~one.Open) == 0).ForEach(
                other => other.Bound = Math.Max(other.Bound, bound));
            if (result is { Schedule: { } schedule, Value: { } value })
            {
                ShareOut(schedule, value);
                one.IsProven = result.Status == SolveStatus.Optimal;
                var method = result.Method == MethodName.Baseline ? MethodName.Search : result.Method;
                if (incumbent.Offer(schedule, method))
                {
                    onImprovement(schedule, method);
                }
            }

            incumbent.RaiseBound(cases.Min(other => other.Bound + other.Setups));
        }
    }

    /// <summary>
    /// The least time for a first look at a case. With less, most of it would go to compiling, and a good case would
    /// seem bad. So under a short limit, only the most promising cases get a look.
    /// </summary>
    private static TimeSpan ShortestLook(Instance instance) => TimeSpan.FromMicroseconds(150.0 * instance.Count);

    private static int[] SetupsOf(Project project) =>
        [.. Enumerable.Range(0, project.Measures.Length).Where(m => project.Measures[m].SetupCost > 0)];

    private IEnumerable<int> Opened(int open) => setups.Where((_, i) => (open & (1 << i)) != 0);

    private int BitOf(Schedule schedule, int j) =>
        schedule.ModeOf(instance.Project, j).Measure is { } measure && setups.IndexOf(measure) is >= 0 and var i
            ? 1 << i
            : 0;

    private int UsedBy(Schedule schedule) =>
        Enumerable.Range(0, instance.Count).Aggregate(0, (used, j) => used | BitOf(schedule, j));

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
        if (project.Activities.Any(activity => !activity.Modes.Where((_, m) => activity.MayTake(m)).Any()))
        {
            return new(SolveStatus.Infeasible, MethodName.Bounds);
        }

        var options = incumbent.Options with
        {
            TimeLimit = limit,
            Effort = incumbent.Options.Effort * effort,
            WarmStart = one.Schedule ?? (incumbent.Schedule is { } best ? Adapted(best, project) : null),
            Baseline = [],
            SkipsRules = true,
            SkipsTieBreak = true,
        };
        return solve(new(project), options);
    }

    /// <summary>
    /// A schedule with the cheapest open mode that is as quick in place of each closed one, or else the quickest. It
    /// may be late, but if it is valid, a brief search gets much further from it than from nothing.
    /// </summary>
    private Schedule Adapted(Schedule schedule, Project narrower)
    {
        Assignment Adapt(Activity activity, int j)
        {
            var (start, finish) = (schedule[j].Start, instance.FinishOf(schedule, j));
            return activity.MayTake(schedule[j].Mode) ? schedule[j] : new(
                Enumerable.Range(0, activity.Modes.Length).Where(activity.MayTake).MinBy(m =>
                    (Math.Max(finish, activity.Modes[m].FinishFrom(start)), instance.ModeAt(j, m).Cost)),
                start);
        }

        var execution = new Execution(instance);
        execution.Follow(new([.. narrower.Activities.Select(Adapt)]), startsWhenReady: true);
        return execution.RunAsPlanned() < Project.Never ? execution.ToSchedule() : schedule;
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

        public bool IsSeen { get; set; }

        public bool IsProven { get; set; }

        public bool IsRefined { get; set; }
    }
}
