using System.Collections.Immutable;
using Google.OrTools.Sat;
using Mmrcps.Engine;
using Mmrcps.Engine.Bounds;

namespace Mmrcps.Exact;

/// <summary>A project's constraints in CP-SAT, with no objective.</summary>
internal sealed class ScheduleModel
{
    public ScheduleModel(Reduction reduction, TimeAxis axis, CancellationToken stop)
    {
        (Reduction, Axis) = (reduction, axis);
        Handover = axis.IsMirrored ? Sat.NewConstant(axis.End) : Sat.NewIntVar(0, axis.End, "");
        for (var j = 0; j < Project.Activities.Length; j++)
        {
            stop.ThrowIfCancellationRequested();
            Activities.Add(new ActivityModel(Sat, reduction, axis, j));
        }

        AddLinks();
        for (var k = 0; k < Project.Resources.Length; k++)
        {
            stop.ThrowIfCancellationRequested();
            AddResource(k);
        }

        AddPartners();
    }

    public CpModel Sat { get; } = new();

    public Reduction Reduction { get; }

    public Project Project => Reduction.Project;

    public TimeAxis Axis { get; }

    public List<ActivityModel> Activities { get; } = [];

    /// <summary>No earlier than any finish.</summary>
    public IntVar Handover { get; }

    /// <summary>By partner, for those with a bid left.</summary>
    public Dictionary<int, BoolVar> Engaged { get; } = [];

    public Schedule Read(IList<long> solution) => new([.. Activities.Select(activity => activity.Read(solution))]);

    /// <summary>Makes the schedule end on the deadline, or start at 0 if there is none.</summary>
    public void Anchor(int? deadline)
    {
        if (deadline is { } end)
        {
            Sat.AddMaxEquality(LinearExpr.Constant(Axis.Down(end)), Activities.Select(activity => activity.Finish));
        }
        else
        {
            Sat.AddMinEquality(LinearExpr.Constant(0), Activities.Select(activity => activity.Start));
        }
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
                Sat.Add(activity.Start * Axis.Unit == start).OnlyEnforceIf(stays);
                Sat.AddBoolOr([stays.Not(), .. activity.Options.Where(o => o.Position == mode).Select(o => o.Chosen)]);
                moves.Add(1 - stays);
            }
        }

        return moves;
    }

    private void AddLinks()
    {
        var endsBeforeAnother = new bool[Activities.Count];
        foreach (var (activity, links) in Activities.Zip(Project.Activities.Select(activity => activity.Links)))
        {
            foreach (var link in links)
            {
                var predecessor = Activities[link.Predecessor];
                Sat.Add((link.ToFinish ? activity.Finish : activity.Start)
                    >= (link.FromFinish ? predecessor.Finish : predecessor.Start) + Axis.Down(link.Lag));
                endsBeforeAnother[link.Predecessor] |= link.FromFinish && link.Lag >= 0;
            }
        }

        foreach (var activity in Activities.Where((_, j) => !endsBeforeAnother[j] && !Axis.IsMirrored))
        {
            Sat.Add(Handover >= activity.Finish);
        }
    }

    private void AddResource(int k)
    {
        var (resource, supply) = (Project.Resources[k], Reduction.Supplies[k]);
        long AmountOf(Mode mode) => resource.IsRenewable && mode.Duration == 0 ? 0 : Need.AmountOf(mode, k);
        var users = Activities.FindAll(activity => activity.Options.Any(option => AmountOf(option.Mode) > 0));
        if (!resource.IsRenewable)
        {
            Sat.Add(LinearExpr.Sum(users.Select(activity => activity.Sum(AmountOf))) <= resource.Capacity);
            return;
        }

        var cumulative = Sat.AddCumulative(supply.Peak);
        foreach (var activity in users)
        {
            cumulative.AddDemand(activity.Interval, activity.Variable(AmountOf));
        }

        // Capacity below the peak is taken by a fixed block.
        for (var step = 0; step < supply.Steps && supply.From(step) < Axis.Horizon; step++)
        {
            if (supply.Capacity(step) < supply.Peak)
            {
                var (from, until) = (Axis.Down(supply.From(step)), Axis.Up(Math.Min(supply.Until(step), Axis.Horizon)));
                cumulative.AddDemand(
                    Sat.NewFixedSizeIntervalVar(from, until - from, ""), supply.Peak - supply.Capacity(step));
            }
        }
    }

    private void AddPartners()
    {
        foreach (var activity in Activities)
        {
            foreach (var bids in activity.Options.Where(o => o.Mode.Partner is not null)
                .GroupBy(o => o.Mode.Partner!.Value))
            {
                var engaged = Engaged[bids.Key] = Engaged.GetValueOrDefault(bids.Key) ?? Sat.NewBoolVar("");
                Sat.AddAtMostOne([engaged.Not(), .. bids.Select(bid => bid.Chosen)]);
            }
        }

        if (Project.MaxPartners is { } cap)
        {
            Sat.Add(LinearExpr.Sum((IEnumerable<BoolVar>)Engaged.Values) <= cap);
        }
    }
}
