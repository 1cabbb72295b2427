using Mmrcps.Engine;
using Mmrcps.Engine.Checking;

namespace Mmrcps.Planning.Results;

internal static class ScheduleWriter
{
    /// <summary>A schedule with its costs, partners and dates.</summary>
    public static V1.Schedule Write(Project project, Schedule schedule, Timeline timeline)
    {
        var (cost, start, finish) = (Pricing.Of(project, schedule), schedule.Start(), schedule.Finish(project));
        var message = new V1.Schedule
        {
            TotalCost = cost.Total,
            StaticCost = cost.Static,
            HoldingCost = cost.Holding,
            EngagementCost = cost.Engagement,
            Start = start,
            Finish = finish,
            StartDate = timeline.FirstDate(start, finish),
            FinishDate = timeline.LastDate(finish),
        };
        message.Activities.Capacity = project.Activities.Length;
        for (var j = 0; j < project.Activities.Length; j++)
        {
            message.Activities.Add(WriteActivity(project, schedule, j, finish, timeline));
        }

        if (!project.Partners.IsEmpty)
        {
            message.Partners.AddRange(WriteEngagements(project, message));
        }

        return message;
    }

    public static V1.Schedule WriteWithResources(Project project, Schedule schedule, Timeline timeline)
    {
        var message = Write(project, schedule, timeline);
        var uses = ResourceUse.Of(project, schedule);
        for (var k = 0; k < uses.Length; k++)
        {
            var use = new V1.ResourceUse { ResourceId = project.Resources[k].Id, Peak = uses[k].Peak };
            use.Steps.Capacity = uses[k].Steps.Length;
            foreach (var (start, finish, used, capacity) in uses[k].Steps)
            {
                use.Steps.Add(new V1.UseStep { Start = start, Finish = finish, Used = used, Capacity = capacity });
            }

            message.Resources.Add(use);
        }

        return message;
    }

    private static V1.ScheduledActivity WriteActivity(
        Project project, Schedule schedule, int j, int handover, Timeline timeline)
    {
        var (mode, start, finish) = (schedule.ModeOf(project, j), schedule[j].Start, schedule.FinishOf(project, j));
        var cost = Pricing.OfActivity(project, schedule, j, handover);
        return new()
        {
            ActivityId = project.Activities[j].Id,
            ModeId = mode.Id,
            Start = start,
            Finish = finish,
            StaticCost = cost.Static,
            HoldingCost = cost.Holding,
            PartnerId = mode.Partner is { } partner ? project.Partners[partner].Id : "",
            StartDate = timeline.FirstDate(start, finish),
            FinishDate = timeline.LastDate(finish),
        };
    }

    private static IEnumerable<V1.Engagement> WriteEngagements(Project project, V1.Schedule schedule)
    {
        var work = schedule.Activities.ToLookup(activity => activity.PartnerId);
        return project.Partners.Where(partner => work.Contains(partner.Id)).Select(partner => new V1.Engagement
        {
            PartnerId = partner.Id,
            ActivityIds = { work[partner.Id].Select(activity => activity.ActivityId) },
            EngagementCost = partner.EngagementCost,
            WorkCost = work[partner.Id].Sum(activity => activity.StaticCost),
        });
    }
}
