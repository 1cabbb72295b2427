using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;

namespace Mmrcps.Reports;

/// <summary>The tables of the HTML report.</summary>
internal static class ReportTables
{
    public static void WriteActivities(Markup html, PlanLayout plan, Schedule schedule)
    {
        var rows = plan.Rows.Where(row => row.Work is not null).Select(row =>
        {
            var work = row.Work!;
            var (start, finish) = (plan.Times.First(work.Start, work.Finish), plan.Times.Finish(work.Finish));
            return (string[])[row.Activity.Id, row.Activity.Name, work.ModeId, work.PartnerId, start, finish,
                Captions.Money(work.StaticCost), Captions.Money(work.HoldingCost)];
        });
        string[] header = ["Id", "Activity", "Mode", "Partner", "Start", "Finish", "Work cost", "Holding cost"];
        var (cost, holding) = (Captions.Money(schedule.StaticCost), Captions.Money(schedule.HoldingCost));
        Write(html, "Activities", header, 4, [.. rows], total: ["Total", "", "", "", "", "", cost, holding]);
    }

    public static void WritePartners(Markup html, Schedule schedule) =>
        Write(html, "Partners engaged", ["Partner", "Activities", "Work cost", "Engagement cost"], 2,
        [
            .. schedule.Partners.Select(partner => (string[])[partner.PartnerId, string.Join(", ", partner.ActivityIds),
                Captions.Money(partner.WorkCost), Captions.Money(partner.EngagementCost)]),
        ]);

    public static void WriteMoves(Markup html, PlanLayout plan, IEnumerable<Move> moves) =>
        Write(html, "Changes from the earlier plan", ["Activity", "Old mode", "New mode", "Old start", "New start"], 3,
        [
            .. moves.Select(move => (string[])[move.ActivityId, move.FromModeId, move.ToModeId,
                move.HasFromStart ? plan.Times.Start(move.FromStart) : "new",
                move.HasToStart ? plan.Times.Start(move.ToStart) : "removed"]),
        ]);

    /// <summary>Figures are set to the right. Empty columns and tables are left out.</summary>
    private static void Write(
        Markup html, string title, string[] header, int firstFigure, List<string[]> rows, string[]? total = null)
    {
        if (rows.Count == 0)
        {
            return;
        }

        var columns = Enumerable.Range(0, header.Length).Where(i => rows.Exists(row => row[i] is not "")).ToList();
        html.Add($"<h2>{title}</h2>\n<div class='table'><table>\n<thead>");
        WriteRow("th", header);
        html.Add($"</thead>\n<tbody>\n");
        rows.ForEach(row => WriteRow("td", row));
        if (total is not null)
        {
            WriteRow("th", total);
        }

        html.Add($"</tbody>\n</table></div>\n");

        void WriteRow(string tag, string[] cells)
        {
            html.Add($"<tr>");
            columns.ForEach(
                i => html.Add($"<{tag} class='{(i < firstFigure ? "text" : "number")}'>{cells[i]}</{tag}>"));
            html.Add($"</tr>\n");
        }
    }
}
