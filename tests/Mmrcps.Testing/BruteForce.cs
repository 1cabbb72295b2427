using Mmrcps.Engine;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Testing;

/// <summary>
/// Tries every mode and start of every activity. It shares no reasoning with the methods that it judges, and asks a
/// calendar only whether it works in a period.
/// </summary>
internal sealed class BruteForce
{
    private readonly int end;
    private readonly int[,] free;
    private readonly Assignment[] placed;
    private readonly int[] finishes;
    private readonly Dictionary<Calendar, int[]> worked = [];
    private readonly Action<Schedule, double, int>? onSchedule;

    /// <summary>The listener gets every valid schedule, with its cost and its makespan.</summary>
    public BruteForce(Project project, Action<Schedule, double, int>? onSchedule = null)
    {
        (Project, this.onSchedule) = (project, onSchedule);
        // With no deadline, the search must end somewhere. A holding cost turns off the engine's shortcut to an early
        // horizon, so this end is late enough to test that shortcut.
        end =
            project.Deadline ?? (new Instance(new OverlapNodes(project with { HoldingRate = 1 }).Project).Horizon + 2);
        (placed, finishes) = (new Assignment[project.Activities.Length], new int[project.Activities.Length]);
        free = new int[project.Resources.Length, end + 1];
        foreach (var (k, resource) in project.Resources.Index())
        {
            for (var t = 0; t <= end; t++)
            {
                free[k, t] = resource.Changes.LastOrDefault(c => c.From <= t, new(0, resource.Capacity)).Capacity;
            }
        }

        Place(0);
    }

    public Project Project { get; }

    public int Seed { get; init; }

    /// <summary>As the engine counts it: with the bonus for finishing at 0 added.</summary>
    public double? Cost { get; private set; }

    public int? Makespan { get; private set; }

    /// <summary>The cost of the cheapest of the shortest schedules.</summary>
    public double? CostOfShortest { get; private set; }

    /// <summary>The finish of the shortest of the cheapest schedules.</summary>
    public int? FinishOfCheapest { get; private set; }

    /// <summary>Null if there is no schedule.</summary>
    public double? Optimum(Objective objective) => objective == Objective.Cost ? Cost : Makespan;

    private void Place(int position)
    {
        if (position == placed.Length)
        {
            Record();
            return;
        }

        var j = Project.Order[position];
        foreach (var (m, mode) in Project.Activities[j].Modes.Index())
        {
            var days = Enumerable.Range(0, end).Where(mode.Calendar.Works).ToArray();
            for (var first = 0; mode.Duration == 0 ? first <= end : first + mode.Duration <= days.Length; first++)
            {
                var periods = mode.Duration == 0 ? [] : days.AsSpan(first, mode.Duration);
                (placed[j], finishes[j]) = periods.IsEmpty
                    ? (new(m, first), first)
                    : (new Assignment(m, periods[0]), periods[^1] + 1);
                if (IsInTime(j) && (mode.Duration > 0 || mode.Moments.Works(first)))
                {
                    if (Take(mode, periods, 1))
                    {
                        Place(position + 1);
                    }

                    Take(mode, periods, -1);
                }
            }
        }
    }

    private int Worked(Calendar calendar, int time)
    {
        if (!worked.TryGetValue(calendar, out var counts))
        {
            counts = worked[calendar] =
                [.. Enumerable.Range(0, end + 20).Select(t => Enumerable.Range(0, t).Count(calendar.Works))];
        }

        return counts[time];
    }

    private bool IsInTime(int j)
    {
        var (activity, start) = (Project.Activities[j], placed[j].Start);
        foreach (var link in activity.Links)
        {
            if (PriceOf(j, link) is null)
            {
                return false;
            }
        }

        return start >= activity.EarliestStart && finishes[j] >= activity.EarliestFinish &&
            finishes[j] <= (activity.LatestFinish ?? end) && start == (activity.PinnedStart ?? start) &&
            placed[j].Mode == (activity.PinnedMode ?? placed[j].Mode) && !activity.Modes[placed[j].Mode].IsClosed;
    }

    /// <summary>
    /// What it costs to keep a link: nothing, or its cheapest overlap that is enough. Null if none is.
    /// </summary>
    private double? PriceOf(int j, Link link) => KeepsLink(j, link, link.Lag)
        ? 0
        : link.Overlaps?.Where(overlap => KeepsLink(j, link, link.Lag - overlap.Periods))
            .Min(overlap => (double?)overlap.Cost);

    private bool KeepsLink(int j, Link link, int lag)
    {
        var (theirs, ours) = Ends(link.Type, link.Predecessor, j);
        var before = Project.Activities[link.Predecessor].Modes[placed[link.Predecessor].Mode].Duration;
        lag += (int)Math.Round(link.Percent / 100 * before, MidpointRounding.AwayFromZero);
        while (!link.Rest.Works(ours))
        {
            ours++;
        }

        return lag == 0 && (link.ZeroIsByTheClock || link.Type is LinkType.FinishToStart or LinkType.StartToStart)
            ? ours >= theirs
            : Worked(link.Calendar, ours) >= Worked(link.Calendar, theirs) + lag;
    }

    /// <summary>A budget is kept as a capacity in period 0.</summary>
    private bool Take(Mode mode, ReadOnlySpan<int> periods, int sign)
    {
        var fits = true;
        foreach (var (k, amount) in mode.Demands)
        {
            foreach (var t in Project.Resources[k].IsRenewable ? periods : [0])
            {
                fits &= (free[k, t] -= sign * amount) >= 0;
            }
        }

        return fits;
    }

    private void Record()
    {
        var (finish, engaged, setUp) = (finishes.Max(), 0, 0);
        var handover = Worked(Project.Calendar, finish);
        var cost = (Project.Overhead * handover) + DueCost(Project.Due, finish) - Math.Min(0, DueCost(Project.Due, 0));
        for (var j = 0; j < placed.Length; j++)
        {
            var (activity, own) = (Project.Activities[j], Worked(Project.Calendar, finishes[j]));
            var (mode, present) = (activity.Modes[placed[j].Mode], activity.Modes[activity.PresentMode]);
            cost += Project.StaticCost(mode) * (1 + (Project.HoldingRate * (handover - own + 1)));
            if (activity is { ActualStart: not null, EarliestStart: var today })
            {
                var delay = own - Worked(Project.Calendar, FinishWithoutABreak(present, today));
                cost += Project.StaticCost(present) * Project.HoldingRate * Math.Max(0, delay);
            }

            cost += DueCost(activity.Due, finishes[j]);
            foreach (var link in activity.Links)
            {
                cost += link.Overlaps is null ? 0 : PriceOf(j, link)!.Value;
            }

            if (mode.Measure is { } measure && (setUp & (1 << measure)) == 0)
            {
                setUp |= 1 << measure;
                cost += Project.Measures[measure].SetupCost;
            }

            if (mode.Partner is { } partner && (engaged & (1 << partner)) == 0)
            {
                engaged |= 1 << partner;
                cost += Project.Partners[partner].EngagementCost;
            }
        }

        if (int.PopCount(engaged) <= (Project.MaxPartners ?? int.MaxValue) && !SplitsAPackage() && KeepsMaxLags())
        {
            cost += Project.HasHire ? Enumerable.Range(0, Project.Resources.Length).Sum(HireCost) : 0;
            Keep(cost, finish);
            onSchedule?.Invoke(new([.. placed]), cost, finish);
        }
    }

    private bool KeepsMaxLags()
    {
        for (var j = 0; j < placed.Length; j++)
        {
            foreach (var lag in Project.Activities[j].MaxLags)
            {
                var (theirs, ours) = Ends(lag.Type, lag.Other, j);
                if (Worked(lag.Calendar, ours) > Worked(lag.Calendar, lag.Since ?? theirs) + lag.Lag)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Each lot is on site from the first period that needs it to the last.</summary>
    private double HireCost(int k)
    {
        if (Project.Resources[k] is not { Hire: { } hire } resource)
        {
            return 0;
        }

        int Use(int t) =>
            resource.Changes.LastOrDefault(c => c.From <= t, new(0, resource.Capacity)).Capacity - free[k, t];
        var use = Enumerable.Range(0, end).Select(Use).ToList();
        var past = hire.Past.SelectMany(stay => Enumerable.Repeat(stay.Span, (int)(stay.Units / hire.Lot))).ToList();
        var (units, idle) = (0, -hire.PastWork - use.Where((_, t) => Project.Calendar.Works(t)).Sum());
        for (; units < Math.Max(use.Append(0).Max(), past.Count * hire.Lot); units += hire.Lot)
        {
            var (first, last) = (use.FindIndex(used => used > units), use.FindLastIndex(used => used > units));
            Interval[] present = first < 0 ? [] : [new(first, last + 1)];
            Interval[] spans = [.. past.Skip(units / hire.Lot).Take(1), .. present];
            idle += hire.Lot * (Worked(Project.Calendar, spans.Max(span => span.Finish)) -
                Worked(Project.Calendar, spans.Min(span => span.Start)));
        }

        return (hire.MobilisationCost * Math.Max(0, units - hire.Free)) + (hire.IdleCost * Math.Max(0, idle));
    }

    private (int Theirs, int Ours) Ends(LinkType type, int i, int j) => type switch
    {
        LinkType.FinishToStart => (finishes[i], placed[j].Start),
        LinkType.StartToStart => (placed[i].Start, placed[j].Start),
        LinkType.FinishToFinish => (finishes[i], finishes[j]),
        _ => (placed[i].Start, finishes[j]),
    };

    private int FinishWithoutABreak(Mode mode, int start) =>
        Enumerable.Range(start, end + 40).Where(mode.Calendar.Works).ElementAt(mode.Duration - 1) + 1;

    private bool SplitsAPackage()
    {
        var taken = placed.Select((assignment, j) => Project.Activities[j].Modes[assignment.Mode].Package).ToList();
        return !Project.Packages.IsEmpty && Project.Activities.Where((activity, j) =>
            activity.Modes.Any(
                mode => mode.Package is not null && mode.Package != taken[j] && taken.Contains(mode.Package))).Any();
    }

    private double DueCost(DueDate? date, int finish)
    {
        if (date is { Days: var (periods, ticksADay, firstDay), LatenessCost: var price })
        {
            var lastTick = Enumerable.Range(0, int.MaxValue).Where(periods.Works).Take(finish).LastOrDefault(-1);
            return price * Math.Max(0, ((lastTick + ticksADay) / ticksADay) - firstDay);
        }

        return date is { } due && Worked(Project.Calendar, finish) - Worked(Project.Calendar, due.Period) is var late
            ? late * (late > 0 ? due.LatenessCost : due.EarlyBonus)
            : 0;
    }

    private void Keep(double cost, int finish)
    {
        if (Makespan is null || finish < Makespan || (finish == Makespan && cost < CostOfShortest))
        {
            CostOfShortest = cost;
        }

        if (Cost is null || cost < Cost - 1e-9 || (cost <= Cost + 1e-9 && finish < FinishOfCheapest))
        {
            FinishOfCheapest = finish;
        }

        (Cost, Makespan) = (Math.Min(cost, Cost ?? cost), Math.Min(finish, Makespan ?? finish));
    }
}
