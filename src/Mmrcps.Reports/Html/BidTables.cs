using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;
using static Mmrcps.Reports.Html.HtmlTable;

namespace Mmrcps.Reports.Html;

/// <summary>The tables of who is given the work, and of the bids that lost.</summary>
internal static class BidTables
{
    private const int MostNames = 20;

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
        var names = plan.Activities.ToDictionary(row => row.Id, row => row.Name);
        foreach (var contest in Plans.Bids.Of(plan))
        {
            foreach (var (i, bid) in contest.Bids.Index())
            {
                table.Add(
                    [i == 0 ? names[contest.ActivityId] : "", bid.Name, bid.Length,
                        bid.Price > 0 ? Captions.Money(bid.Price) : "",
                        Captions.Difference(bid.Price - contest.Bids[0].Price)],
                    i == 0 ? "bid" : "bid lost");
            }
        }

        return table;
    }

    private static string Names(IEnumerable<ActivityLine> rows) =>
        string.Join("; ", rows.Take(MostNames).Select(row => row.Name)) +
        (rows.Count() - MostNames is > 0 and var more ? $"; and {more:N0} more" : "");
}
