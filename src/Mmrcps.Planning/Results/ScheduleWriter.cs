using Mmrcps.Engine;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;
using Mmrcps.Planning.Progress;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning.Results;

/// <summary>Writes the schedules of a project's remaining work as schedules of the whole.</summary>
internal sealed record ScheduleWriter(OverlapNodes Nodes, Status Status, Statement Statement)
{
    /// <summary>The work that remains, as the checker judges it.</summary>
    public Project Project => Nodes.Stated;

    /// <summary>The start that people see: for begun work, the actual one.</summary>
    public int StartOf(Schedule schedule, int j) => Status.Begun.TryGetValue(j, out var work)
        ? work.Start
        : schedule[j].Start;

    /// <summary>A schedule with its costs, partners and dates.</summary>
    public V1.Schedule Write(Schedule schedule)
    {
        var (cost, finish, timeline) = (Pricing.Of(Project, schedule), schedule.Finish(Project), Status.Timeline);
        var message = new V1.Schedule
        {
            TotalCost = cost.Total,
            StaticCost = cost.Static,
            HoldingCost = cost.Holding,
            EngagementCost = cost.Engagement,
            SetupCost = cost.Setup,
            OverlapCost = cost.Overlaps,
            Overlaps = { Nodes.Taken(schedule).Select(taken => Write(taken.Activity, taken.Link, taken.Overlap)) },
            CostsAreDays = Statement.CostsAreDays,
            MobilisationCost = cost.Mobilisation,
            IdleCost = cost.Idle,
            OverheadCost = cost.Overhead,
            LatenessCost = cost.Lateness,
            EarlyBonus = cost.Bonus,
            Start = int.MaxValue,
            Finish = finish,
            FinishDate = timeline.LastDate(finish),
        };
        message.Activities.Capacity = Project.Activities.Length;
        for (var j = 0; j < Project.Activities.Length; j++)
        {
            message.Activities.Add(WriteActivity(schedule, j, finish));
            message.Start = Math.Min(message.Start, message.Activities[j].Start);
        }

        message.StartDate = timeline.FirstDate(message.Start, finish);
        if (timeline.Today is { } today)
        {
            (message.StatusPeriod, message.StatusDate) = (today, timeline.FirstDate(today, today + 1L));
        }

        if (!Project.Partners.IsEmpty)
        {
            message.Partners.AddRange(WriteEngagements(message));
        }

        return message;
    }

    /// <summary>The same with resources and groups.</summary>
    /// <param name="schedule">Any schedule of the project.</param>
    /// <param name="isValid">Only then does it have floats.</param>
    /// <param name="solved">Saves compiling the project again, if it is of the same project.</param>
    /// <param name="cancellation">Stops it with an exception.</param>
    public V1.Schedule WriteInFull(Schedule schedule, bool isValid, Instance? solved, CancellationToken cancellation)
    {
        var message = Write(schedule);
        if (isValid)
        {
            var eased = Nodes.AsEased(schedule);
            var instance = ReferenceEquals(solved?.Project, eased) ? solved : new(eased, cancellation: cancellation);
            AddFloats(message, instance, schedule, cancellation);
        }

        var uses = ResourceUse.Of(Project, schedule, cancellation: cancellation);
        var hired = Project.HasHire ? HireMeter.Of(Project, schedule) : null;
        for (var k = 0; k < uses.Length; k++)
        {
            var use = new V1.ResourceUse { ResourceId = Project.Resources[k].Id, Peak = uses[k].Peak };
            use.Steps.Capacity = uses[k].Steps.Length;
            foreach (var (start, finish, used, capacity) in uses[k].Steps)
            {
                use.Steps.Add(new V1.UseStep { Start = start, Finish = finish, Used = used, Capacity = capacity });
            }

            if (hired?[k] is { } hiring)
            {
                HireWriter.Add(use, hiring, Status.Timeline);
            }

            message.Resources.Add(use);
        }

        message.Groups.AddRange(GroupWriter.Write(Statement.Groups, message.Activities));
        return message;
    }

    private void AddFloats(
        V1.Schedule message, Instance instance, Schedule schedule, CancellationToken cancellation)
    {
        var (floats, dueFloats) = (Floats.Of(instance, schedule, cancellation), DueFloats.Of(instance, schedule));
        BegunLinks.LimitFloats(Status.Planned, Status.Begun, Project, schedule, dueFloats);
        for (var j = 0; j < floats.Length; j++)
        {
            if (message.Activities[j] is { State: not V1.ActivityState.Finished } row)
            {
                (row.FreeFloat, row.TotalFloat, row.Critical) = floats[j];
                row.DueFloat = dueFloats[j];
            }
        }
    }

    private V1.EasedLink Write(int j, Link link, Overlap overlap) => new()
    {
        PredecessorId = Project.Activities[link.Predecessor].Id,
        ActivityId = Project.Activities[j].Id,
        Type = (V1.LinkType)(link.Type + 1),
        Lag = link.Lag,
        Periods = overlap.Periods,
        Cost = overlap.Cost,
        MeasureId = overlap.Measure is { } measure ? Project.Measures[measure].Id : "",
    };

    /// <summary>Spells out a mode that a measure or progress has changed, starting from the stated mode.</summary>
    private V1.Mode WriteMode(int j, int position, Mode mode)
    {
        var (activity, offer) = (Project.Activities[j], Status.Stated.Offers?.OfferOf(j, position));
        var from = offer is null ? position : position == activity.PresentMode ? 0 : activity.PresentMode;
        var stated = Statement.ModeOf(j, from).Clone();
        (stated.Id, stated.Duration) = (mode.Id, mode.Duration);
        foreach (var (k, amount) in mode.Demands)
        {
            stated.Demands[Project.Resources[k].Id] = amount;
        }

        // Work that began in an offered mode is restated as it was planned, before any of it was done.
        var modes = position == activity.PresentMode ? Status.Planned.Activities[j].Modes : activity.Modes;
        offer?.Restate(stated, modes[position].FixedCost - modes[from].FixedCost);
        return stated;
    }

    private V1.ScheduledActivity WriteActivity(Schedule schedule, int j, int handover)
    {
        var (mode, start, finish) = (schedule.ModeOf(Project, j), StartOf(schedule, j), schedule.FinishOf(Project, j));
        var (cost, timeline) = (Pricing.OfActivity(Project, schedule, j, handover), Status.Timeline);
        var work = Status.Begun.GetValueOrDefault(j);
        var row = new V1.ScheduledActivity
        {
            ActivityId = Project.Activities[j].Id,
            ModeId = mode.Id,
            Start = start,
            Finish = finish,
            StaticCost = cost.Static,
            HoldingCost = cost.Holding,
            LatenessCost = cost.Lateness,
            PartnerId = mode.Partner is { } partner ? Project.Partners[partner].Id : "",
            PackageId = mode.Package is { } package ? Project.Packages[package] : "",
            StartDate = work?.StartDate?.ToString() ?? timeline.FirstDate(start, finish),
            FinishDate = work?.FinishDate?.ToString() ?? timeline.LastDate(finish),
            State = work switch
            {
                null => V1.ActivityState.Unspecified,
                { Finish: null } => V1.ActivityState.UnderWay,
                _ => V1.ActivityState.Finished,
            },
        };
        if (work is { Finish: null })
        {
            (row.Resume, row.ResumeDate) = (schedule[j].Start, timeline.FirstDate(schedule[j].Start, finish));
        }

        if (mode.Measure is not null || (work is not null && work.Mode != schedule[j].Mode))
        {
            row.Mode = WriteMode(j, schedule[j].Mode, work is { Finish: not null }
                ? Status.Planned.Activities[j].Modes[schedule[j].Mode]
                : mode);
            if (work is { Finish: null })
            {
                (row.BeganModeId, row.BeganRemaining) = (Project.Activities[j].Modes[work.Mode].Id, work.Remaining);
            }
        }

        return row;
    }

    private IEnumerable<V1.Engagement> WriteEngagements(V1.Schedule schedule)
    {
        var work = schedule.Activities.ToLookup(activity => activity.PartnerId);
        return Project.Partners.Where(partner => work.Contains(partner.Id)).Select(partner => new V1.Engagement
        {
            PartnerId = partner.Id,
            ActivityIds = { work[partner.Id].Select(activity => activity.ActivityId) },
            EngagementCost = partner.EngagementCost,
            WorkCost = work[partner.Id].Sum(activity => activity.StaticCost),
        });
    }
}
