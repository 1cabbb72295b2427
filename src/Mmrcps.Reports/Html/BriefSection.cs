using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;
using static Mmrcps.Reports.Html.HtmlTable;

namespace Mmrcps.Reports.Html;

/// <summary>The brief's tables in the report, and in full further on where the brief had no room.</summary>
internal static class BriefSection
{
    public static void Write(Markup html, Brief brief) => brief.Tables().ToList().ForEach(table => Write(html, table));

    public static void WriteInFull(Markup html, PlanLayout plan, Brief brief, SolveResult result)
    {
        if (result.Decisions.Count > Brief.MostDecisions)
        {
            Write(html, brief.Decisions(int.MaxValue) with { Title = "All decisions" });
        }

        ChangedWork(plan, result).Write(html);
        EasedLinks(plan, result.Schedule).Write(html);
        if (result.Milestones.Count(one => one.ActivityId != "") > Brief.MostMilestones)
        {
            Write(html, brief.Milestones(int.MaxValue) with { Title = "All milestones" });
        }
    }

    public static void Write(Markup html, BriefTable source)
    {
        var columns = source.Columns.Select((column, c) =>
            (column.Heading, column.IsFigure ? Figure : column.Heading == "Id" ? "id" : c == 0 ? Sentence : Name));
        var table = new HtmlTable(source.Title, [.. columns]) { Note = source.Note.Trim() };
        source.Rows.ForEach(row => table.Add(row.Cells, row.IsWarning ? "missed" : ""));
        table.Write(html);
    }

    /// <summary>
    /// Lists the work of each larger decision. A decision on one or two activities names them itself.
    /// </summary>
    private static HtmlTable ChangedWork(PlanLayout plan, SolveResult result)
    {
        var table = new HtmlTable(
            "The work that the decisions change",
            ("Id", "id"), ("Activity", Name), ("Mode", Words), ("Start", Figure), ("Finish", Figure));
        var rows = plan.Activities.ToDictionary(row => row.Id);
        foreach (var decision in result.Decisions.Where(
            one => one.ActivityIds.Count > 2 && one.Kind is not (DecisionKind.Overlap or DecisionKind.Hire)))
        {
            table.Add(["", decision.Summary, "", "", ""], "group");
            foreach (var row in decision.ActivityIds.Select(id => rows[id]))
            {
                var (first, last) = plan.Times.Of(row.Work!);
                table.Add([row.Id, row.Name, Captions.Bid(row.Work!.ModeId, row.Work.PartnerId), first, last]);
            }
        }

        return table;
    }

    private static HtmlTable EasedLinks(PlanLayout plan, Schedule schedule)
    {
        var table =
            new HtmlTable("Overlaps", ("Activity", Name), ("Overlaps", Name), ("By up to", Figure), ("Cost", Figure));
        var names = plan.Activities.ToDictionary(row => row.Id, row => Captions.Dotted(row.Id, row.Activity.Name));
        foreach (var link in schedule.Overlaps)
        {
            table.Add(
                [names[link.ActivityId], names[link.PredecessorId], plan.Times.Timeline.Length(link.Periods),
                    Captions.Money(link.Cost)]);
        }

        return table;
    }
}
