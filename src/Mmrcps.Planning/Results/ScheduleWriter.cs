using Mmrcps.Engine;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Generation;
using Mmrcps.Planning.Progress;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning.Results;

/// <summary>Writes the schedules of a project's remaining work as schedules of the whole.</summary>
internal sealed record ScheduleWriter(Project Project, Status Status, Breakdown Groups)
{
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

    /// <summary>The same with resources and groups, and with floats if there are any.</summary>
    public V1.Schedule WriteInFull(Schedule schedule, Float[]? floats, CancellationToken cancellation = default)
    {
        var message = Write(schedule);
        for (var j = 0; floats is not null && j < floats.Length; j++)
        {
            if (message.Activities[j] is { State: not V1.ActivityState.Finished } row)
            {
                (row.FreeFloat, row.TotalFloat, row.Critical) = floats[j];
            }
        }

        var uses = ResourceUse.Of(Project, schedule, cancellation: cancellation);
        for (var k = 0; k < uses.Length; k++)
        {
            var use = new V1.ResourceUse { ResourceId = Project.Resources[k].Id, Peak = uses[k].Peak };
            use.Steps.Capacity = uses[k].Steps.Length;
            foreach (var (start, finish, used, capacity) in uses[k].Steps)
            {
                use.Steps.Add(new V1.UseStep { Start = start, Finish = finish, Used = used, Capacity = capacity });
            }

            message.Resources.Add(use);
        }

        message.Groups.AddRange(GroupWriter.Write(Groups, message.Activities));
        return message;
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
            State = work is null
                ? default
                : work.Finish is null ? V1.ActivityState.UnderWay : V1.ActivityState.Finished,
        };
        if (work is { Finish: null })
        {
            (row.Resume, row.ResumeDate) = (schedule[j].Start, timeline.FirstDate(schedule[j].Start, finish));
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
