using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;
using static Mmrcps.Reports.Html.HtmlTable;

namespace Mmrcps.Reports.Html;

/// <summary>The tables of who is given the work, and of the bids that lost.</summary>
internal static class BidTables
{
    public static HtmlTable Partners(PlanLayout plan, Schedule schedule)
    {
        var table = new HtmlTable(
            "Partners engaged",
            ("Partner", Name), ("Activities", Words), ("Work cost", Figure), ("Engagement", Figure));
        var work = plan.Activities.ToLookup(row => row.Work?.PartnerId);
        foreach (var partner in schedule.Partners)
        {
            table.Add([partner.PartnerId, Names(work[partner.PartnerId]), Captions.Money(partner.WorkCost),
                partner.EngagementCost > 0 ? Captions.Money(partner.EngagementCost) : ""]);
        }

        return table;
    }

    public static HtmlTable Packages(PlanLayout plan)
    {
        var table = new HtmlTable(
            "Packages", ("Package", Name), ("Activities", Words), ("Outcome", Words), ("Price", Figure))
        {
            Note = "Each is one bid for several activities, taken whole or not at all.",
        };
        var project = plan.Times.Reader.Project!;
        var offers =
            from row in plan.Activities
            from mode in project.Activities[row.Index].Modes
            where mode.Package is not null
            group (Row: row, Mode: mode, Won: mode.Id == row.Work?.ModeId) by project.Packages[mode.Package!.Value];
        foreach (var package in offers)
        {
            // Of an activity's several modes in a package, the price counts the one taken, or else the cheapest.
            var parts = package.OrderBy(part => (!part.Won, project.StaticCost(part.Mode)))
                .DistinctBy(part => part.Row.Index).OrderBy(part => part.Row.Index).ToList();
            var outcome = parts.Count(part => part.Won) is var won && won == parts.Count ? "Taken"
                : won > 0 ? "Taken in part"
                : "Not taken";
            table.Add(
                [package.Key, Names(parts.Select(part => part.Row)), outcome,
                    Captions.Money(parts.Sum(part => project.StaticCost(part.Mode)))],
                won > 0 ? "" : "lost");
        }

        return table;
    }

    public static HtmlTable Bids(PlanLayout plan)
    {
        var table = new HtmlTable(
            "Bids taken and lost",
            ("Activity", Name), ("Bid", Words), ("Takes", Figure), ("Price", Figure), ("Difference", MinorFigure))
        {
            Note = "The bid taken is in bold, and prices include resources. A cheaper bid can lose through its " +
                "time, its partner's engagement or its package.",
        };
        var project = plan.Times.Reader.Project!;
        foreach (var row in plan.Rows.OfType<ActivityLine>().Where(
            row => row.Activity.Modes.Count > 1 && !plan.Times.Reader.Offers.IsShortening))
        {
            plan.Cancellation.ThrowIfCancellationRequested();
            var modes = project.Activities[row.Index].Modes
                .Where(mode => mode.Measure is null || mode.Id == row.Work?.ModeId)
                .OrderBy(mode => (mode.Id != row.Work?.ModeId, project.StaticCost(mode))).ToList();
            foreach (var (i, mode) in modes.Index())
            {
                var bid = Captions.Bid(mode.Id, mode.Partner is { } p ? project.Partners[p].Id : "");
                var price = project.StaticCost(mode);
                table.Add(
                    [i == 0 ? row.Name : "", mode.Package is { } k ? $"{bid}, in package {project.Packages[k]}" : bid,
                        plan.Times.Timeline.Length(mode.Duration).Replace("working ", "", StringComparison.Ordinal),
                        price > 0 ? Captions.Money(price) : "",
                        Captions.Difference(price - project.StaticCost(modes[0]))],
                    i == 0 ? "bid" : "bid lost");
            }
        }

        return table;
    }

    private static string Names(IEnumerable<ActivityLine> rows) =>
        string.Join("; ", rows.Take(20).Select(row => row.Name)) +
        (rows.Count() - 20 is > 0 and var more ? $"; and {more:N0} more" : "");
}
