using System.Collections.Immutable;
using Google.OrTools.Sat;
using Mmrcps.Engine;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Exact;

/// <summary>A project's constraints in CP-SAT, with no objective.</summary>
internal sealed class ScheduleModel
{
    public ScheduleModel(Reduction reduction, ModelTime time, CancellationToken stop)
    {
        (Reduction, Time, Calendars) = (reduction, time, new(Sat));
        Handover = time.IsMirrored ? Sat.NewConstant(time.End) : Sat.NewIntVar(0, time.End, "");
        for (var j = 0; j < Instance.Count; j++)
        {
            stop.ThrowIfCancellationRequested();
            Activities.Add(new ActivityModel(Sat, Calendars, reduction, time, j));
        }

        AddLinks();
        for (var k = 0; k < Instance.Resources.Length; k++)
        {
            stop.ThrowIfCancellationRequested();
            AddResource(k);
        }

        IsOn = [.. Enumerable.Range(0, Instance.Selectors.Count).Select(_ => Sat.NewBoolVar(""))];
        AddSelectors();
    }

    public CpModel Sat { get; } = new();

    public Reduction Reduction { get; }

    public Instance Instance => Reduction.Instance;

    public ModelTime Time { get; }

    public CalendarModel Calendars { get; }

    public List<ActivityModel> Activities { get; } = [];

    /// <summary>No earlier than any finish.</summary>
    public IntVar Handover { get; }

    /// <summary>By selector, whether it is on.</summary>
    public BoolVar[] IsOn { get; }

    public Schedule Read(IList<long> solution) => new([.. Activities.Select(activity => activity.Read(solution))]);

    public IEnumerable<ActivityModel> UsersOf(int resource) =>
        Activities.Where(activity => activity.Options.Any(option => option.Mode.Needs.AmountOf(resource) > 0));

    /// <summary>Keeps the use of a resource within a limit, in one part of time.</summary>
    public CumulativeConstraint AddUse(int resource, CalendarPart part, LinearExpr limit)
    {
        var cumulative = Sat.AddCumulative(limit);
        foreach (var activity in UsersOf(resource))
        {
            AddDemands(cumulative, activity, part, mode => mode.Needs.AmountOf(resource));
        }

        return cumulative;
    }

    /// <summary>At least the number of activities that leave their place in the baseline.</summary>
    public LinearExpr Moves(ImmutableArray<Assignment?> baseline)
    {
        var moves = LinearExpr.NewBuilder();
        foreach (var (activity, earlier) in Activities.Zip(baseline))
        {
            if (earlier is var (mode, start))
            {
                var stays = Sat.NewBoolVar("");
                Sat.Add(activity.Start * Time.Unit == start).OnlyEnforceIf(stays);
                Sat.AddBoolOr(
                    [stays.Not(), .. activity.Options.Where(o => o.Mode.Position == mode).Select(o => o.Chosen)]);
                moves.Add(1 - stays);
            }
        }

        return moves;
    }

    private void AddLinks()
    {
        var endsBeforeAnother = new bool[Activities.Count];
        foreach (var (j, activity) in Activities.Index())
        {
            foreach (var back in Instance.MaxLags is { } maxLags ? maxLags.Predecessors[j] : [])
            {
                AddLink(Activities[back.Other], back, activity);
            }

            foreach (var link in Instance.Network.Predecessors[j])
            {
                var predecessor = Activities[link.Other];
                if (link.DependsOnMode)
                {
                    foreach (var (mode, chosen) in predecessor.Options)
                    {
                        AddLink(predecessor, link.Between(mode.Timing.LagBase, 0), activity).OnlyEnforceIf(chosen);
                    }
                }
                else
                {
                    AddLink(predecessor, link, activity);
                }

                endsBeforeAnother[link.Other] |= link.FromFinish && link.IsForward;
            }
        }

        foreach (var activity in Activities.Where((_, j) => !endsBeforeAnother[j] && !Time.IsMirrored))
        {
            Sat.Add(Handover >= activity.Finish);
        }
    }

    private Google.OrTools.Sat.Constraint AddLink(ActivityModel predecessor, Arc link, ActivityModel successor)
    {
        var end = link.Terms is { Rest.IsAlways: false }
            ? Calendars.Worked(successor.EndOfRest(link.Terms.Rest), link.Calendar)
            : successor.Worked(link.Calendar, link.ToFinish);
        return Sat.Add(end >= predecessor.Worked(link.Calendar, link.FromFinish) + Time.Down(link.Lag));
    }

    private void AddResource(int k)
    {
        var resource = Instance.Resources[k];
        long AmountOf(CompiledMode mode) => mode.Needs.AmountOf(k);
        if (!resource.IsRenewable)
        {
            Sat.Add(LinearExpr.Sum(UsersOf(k).Select(activity => activity.Sum(AmountOf))) <= resource.Capacity);
            return;
        }

        foreach (var part in resource.Parts)
        {
            AddShortfalls(AddUse(k, part, LinearExpr.Constant(resource.Peak)), resource, part.Periods);
        }
    }

    /// <summary>
    /// Modes that work all of a part share one interval. Any other has one for each of its stretches.
    /// </summary>
    private static void AddDemands(
        CumulativeConstraint cumulative, ActivityModel activity, CalendarPart part, Func<CompiledMode, long> amountOf)
    {
        var calendars = activity.Options.Where(option => amountOf(option.Mode) > 0)
            .Select(option => option.Mode.Calendar).Distinct().ToLookup(part.IsFilledBy);
        if (calendars[true].Any())
        {
            cumulative.AddDemand(
                activity.IntervalIn(part.Periods),
                activity.Variable(mode => part.IsFilledBy(mode.Calendar) ? amountOf(mode) : 0));
        }

        foreach (var calendar in calendars[false])
        {
            var amount = activity.Variable(mode => mode.Calendar == calendar ? amountOf(mode) : 0);
            foreach (var stretch in part.WorkWithin(calendar, part.Own(activity.Window)))
            {
                cumulative.AddDemand(
                    activity.IntervalWithin(part.Periods, stretch.Within(part.Own(activity.Window))), amount);
            }
        }
    }

    /// <summary>Capacity below the peak is taken by a fixed block.</summary>
    private void AddShortfalls(CumulativeConstraint cumulative, CompiledResource resource, Calendar periods)
    {
        for (var step = 0; step < resource.Steps && resource.From(step) < Time.Horizon; step++)
        {
            var from = Time.Down(periods.Worked(resource.From(step)));
            var until = Time.Up(periods.Worked(Math.Min(resource.Until(step), Time.Horizon)));
            if (resource.CapacityIn(step) < resource.Peak && from < until)
            {
                cumulative.AddDemand(
                    Sat.NewFixedSizeIntervalVar(from, until - from, ""), resource.Peak - resource.CapacityIn(step));
            }
        }
    }

    private void AddSelectors()
    {
        var selectors = Instance.Selectors;
        foreach (var (j, activity) in Activities.Index())
        {
            var takers =
                activity.Options.SelectMany(option => option.Mode.Selectors.ToArray(), (option, s) => (option, s))
                .ToLookup(taker => taker.s, taker => taker.option.Chosen);
            foreach (var taken in takers.Where(taken => !selectors[taken.Key].IsAllOrNone))
            {
                Sat.AddAtMostOne([IsOn[taken.Key].Not(), .. taken]);
            }

            foreach (var selector in selectors.AllOrNoneOf(j))
            {
                Sat.AddExactlyOne([IsOn[selector].Not(), .. takers[selector]]);
            }
        }

        if (selectors.CanExceedCap)
        {
            Sat.Add(LinearExpr.Sum(IsOn.Where((_, selector) => selectors[selector].IsCapped)) <= selectors.Cap);
        }
    }
}
