using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;
using static Mmrcps.Reports.Html.HtmlTable;

namespace Mmrcps.Reports.Html;

/// <summary>The tables of what is done when, and of what a replan changed.</summary>
internal static class ReportTables
{
    private const int DeepestIndent = 4;

    public static HtmlTable Activities(PlanLayout plan, Schedule schedule)
    {
        var table = new HtmlTable(
            "Activities",
            ("Id", MinorWords), ("Activity", Name), ("Mode", MinorWords), ("Start", Figure), ("Finish", Figure),
            ("Float", MinorFigure), (schedule.CostsAreDays ? "Days off" : "Work cost", Figure),
                ("Holding", MinorFigure), ("Lateness", MinorFigure));
        var showsIds = plan.Activities.Exists(row => row.Name != row.Id);
        foreach (var row in plan.Rows)
        {
            var depth = $"depth{Math.Min(row.Depth, DeepestIndent)}";
            if (row is ActivityLine { Work: { } work } activity)
            {
                var (first, last) = plan.Times.Of(work);
                table.Add(
                    [showsIds ? row.Id : "", row.Name, activity.Bid, first, last, Float(plan, work),
                        .. Costs(work.StaticCost, work.HoldingCost, work.LatenessCost)],
                    work.Critical ? $"{depth} critical" : depth);
            }
            else if (row is GroupLine { Total: { } sum })
            {
                var (first, last) = plan.Times.Of(sum);
                table.Add(
                    ["", row.Name, "", first, last, "", .. Costs(sum.StaticCost, sum.HoldingCost, sum.LatenessCost)],
                    $"{depth} group");
            }
        }

        var lateness = schedule.Activities.Sum(work => work.LatenessCost);
        var (start, finish) = plan.Times.Of(schedule);
        table.AddTotal(
            ["", "Total", "", start, finish, "", .. Costs(schedule.StaticCost, schedule.HoldingCost, lateness)]);
        return table;
    }

    public static HtmlTable Changes(PlanLayout plan)
    {
        var table = new HtmlTable(
            "Changes from the earlier plan",
            ("Activity", Name), ("Change", Words), ("Was", MinorWords), ("Now", MinorWords), ("Work cost", Figure));
        foreach (var change in Plans.Changes.Of(plan))
        {
            table.Add(
                [change.Name, change.Description, change.Was, change.Now, Captions.Difference(change.CostChange)]);
        }

        return table;
    }

    private static string Float(PlanLayout plan, ScheduledActivity work)
    {
        var periods = ProjectTimes.FloatOf(work);
        var length = plan.Times.ShortLength(Math.Abs(periods));
        var slack = work switch
        {
            _ when periods < 0 => $"−{length}",
            { Critical: true } => "critical",
            { HasTotalFloat: true } => length,
            _ => "",
        };
        return work.State switch
        {
            ActivityState.Finished => "finished",
            ActivityState.UnderWay => Captions.Dotted("under way", slack),
            _ => slack,
        };
    }

    private static IEnumerable<string> Costs(params double[] amounts) =>
        amounts.Select(amount => amount == 0 ? "" : Captions.Money(amount));
}
