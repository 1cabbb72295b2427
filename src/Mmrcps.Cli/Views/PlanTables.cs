using Mmrcps.Cli.Terminal;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;
using static Mmrcps.Cli.Views.Figures;

namespace Mmrcps.Cli.Views;

/// <summary>The tables of a schedule. A column with nothing to say is left out.</summary>
internal sealed class PlanTables(Screen screen, Project project, ProjectTimes times, Schedule schedule)
{
    private readonly Dictionary<string, Activity> activities = project.Activities.ToDictionary(a => a.Id);

    private string CostHeading => schedule.CostsAreDays ? "Days off" : "Cost";

    public void WriteActivities() => screen.WriteSection(
        schedule.Activities.OrderBy(row => row.Start).ToList(),
        new("Activity", row => row.ActivityId),
        new("Name", row => NameOf(row.ActivityId)),
        new("Mode", row => row.ModeId, Style: Style.Cyan),
        new("Partner", row => row.PartnerId, Style: Style.Magenta),
        new("Start", row => Time(row.StartDate, row.Start), IsFigure: true),
        new("Finish", row => Time(row.FinishDate, row.Finish), IsFigure: true),
        new("Days", row => times.HasDates ? Length(Work(row)) : "", IsFigure: true),
        new("Float", row => row.HasTotalFloat ? Length(ProjectTimes.FloatOf(row)) : "", IsFigure: true),
        new("State", row => StateOf(row.State)),
        new(CostHeading, row => Cost(row.StaticCost + row.HoldingCost + row.LatenessCost), IsFigure: true));

    public void WriteGroups()
    {
        var names = project.Groups.ToDictionary(group => group.Id, group => group.Name);
        screen.WriteSection(
            schedule.Groups,
            new("Group", group => group.GroupId),
            new("Name", group => names.GetValueOrDefault(group.GroupId, "")),
            new("Start", group => Time(group.StartDate, group.Start), IsFigure: true),
            new("Finish", group => Time(group.FinishDate, group.Finish), IsFigure: true),
            new(CostHeading, group => Cost(group.StaticCost + group.HoldingCost + group.LatenessCost), IsFigure: true));
    }

    public void WritePartners() => screen.WriteSection(
        schedule.Partners,
        new("Partner", partner => partner.PartnerId, Style: Style.Magenta),
        new("Engagement", partner => Money(partner.EngagementCost), IsFigure: true),
        new("Work", partner => Money(partner.WorkCost), IsFigure: true),
        new("Engaged for", partner => string.Join(", ", partner.ActivityIds)));

    /// <summary>The modes that lost, with their static costs, where work has bids and has not begun.</summary>
    public void WriteLostBids()
    {
        var read = times.Reader.Project!;
        var contested =
            from row in schedule.Activities.Index()
            where times[row.Index].Modes.Any(mode => mode.Partner is not null)
            from mode in Bids.Lost(times, row.Index, row.Item)
            select (Row: row.Item, Mode: mode, Price: read.StaticCost(mode));
        screen.WriteSection(
            contested.ToList(),
            new("Lost bid for", bid => NameOf(bid.Row.ActivityId) is { Length: > 0 } name ? name : bid.Row.ActivityId),
            new("Mode", bid => bid.Mode.Id, Style: Style.Cyan),
            new("Partner", bid => bid.Mode.Partner is { } p ? read.Partners[p].Id : "", Style: Style.Magenta),
            new(times.HasDates ? "Days" : "Periods", bid => Length(bid.Mode.Duration), IsFigure: true),
            new("Price", bid => Money(bid.Price), IsFigure: true),
            new("Over the winner", bid => $"{bid.Price - bid.Row.StaticCost:+#,0.00;-#,0.00;0.00}", IsFigure: true));
    }

    public void WriteMoves(IList<Move> moves)
    {
        var rows = schedule.Activities.ToDictionary(row => row.ActivityId);
        screen.WriteSection(
            moves,
            new("Moved", move => move.ActivityId),
            new("Name", move => NameOf(move.ActivityId)),
            new("From", move => move.HasFromStart ? StartAt(move.FromStart, move.ActivityId) : "new", IsFigure: true),
            new("To", move => move.HasToStart ? StartAt(move.ToStart, move.ActivityId) : "removed", IsFigure: true),
            new("By", move => IsKept(move) ? $"{Shift(move):+0.#;-0.#;0}" : "", IsFigure: true),
            new("Mode", move =>
                IsKept(move) && move.FromModeId != move.ToModeId ? $"{move.FromModeId} → {move.ToModeId}" : ""));

        static bool IsKept(Move move) => move is { HasFromStart: true, HasToStart: true };

        double Shift(Move move) =>
            times.Timeline.InUnits(times.Timeline.Work.WorkedWithin(move.FromStart, move.ToStart));

        string StartAt(int start, string id)
        {
            var isMilestone = rows.TryGetValue(id, out var row) && row.Start == row.Finish;
            return Time(times.Timeline.FirstDate(start, isMilestone ? start : start + 1L), start);
        }
    }

    private static string StateOf(ActivityState state) => state switch
    {
        ActivityState.Finished => "finished",
        ActivityState.UnderWay => "under way",
        _ => "",
    };

    private string NameOf(string id) => activities.GetValueOrDefault(id)?.Name ?? "";

    private string Length(long periods) => $"{times.Timeline.InUnits(periods):0.#}";

    /// <summary>A project with no prices gets empty cells, which leaves the column out.</summary>
    private string Cost(double amount) => schedule.CostsAreDays ? $"{amount:#,#}"
        : schedule.StaticCost + schedule.LatenessCost > 0 ? Money(amount) : "";

    private int Work(ScheduledActivity row) => times.CalendarOf(row).WorkedWithin(row.Start, row.Finish);
}
