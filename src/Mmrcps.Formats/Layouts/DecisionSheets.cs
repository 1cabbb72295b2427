using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

using static Mmrcps.Formats.Cells.OutputRow;

namespace Mmrcps.Formats.Layouts;

/// <summary>Lays out what a result advises: what to do, which dates are missed, and where time could be won.</summary>
internal sealed class DecisionSheets(Project project, SolveResult result)
{
    private readonly CellWriter values = new(project);
    private readonly Schedule schedule = result.Schedule ?? new();

    private readonly Dictionary<string, Activity> activities =
        project.Activities.FirstBy(activity => activity.Id);

    public OutputSheet[] All() =>
    [
        new("Decisions", Decisions()),
        new("Decided work", DecidedWork()),
        new("Overlaps", Overlaps()),
        new("Milestones", Milestones()),
        new("Drags", Drags()),
        new("Due float", DueFloats()),
    ];

    private string Unit => project.Calendar is null ? "" : " (days)";

    private static object When(int period, string date) => ShownDay(date) ?? period;

    private Activity Own(string id) => activities.GetValueOrDefault(id) ?? new();

    private OutputColumn<T>[] Named<T>(Func<T, string> idOf) =>
    [
        new(Heading.Activity.Label, row => IdText.Plain(idOf(row))),
        new(Heading.Name.Label, row => idOf(row) == "" ? "The project" : CellText.FromName(Own(idOf(row)).Name)),
    ];

    private IEnumerable<OutputRow> Decisions() => OutputTable.Rows(
        result.Decisions.Index(),
        [
            new("No", row => row.Index + 1),
            new("Decision", row => row.Item.Summary),
            new("Activities", row => row.Item.ActivityIds.Count),
            new("Start", row => When(row.Item.Start, row.Item.StartDate)),
            new("Finish", row => When(row.Item.Finish, row.Item.FinishDate)),
            schedule.CostsAreDays
                ? new("Days taken off", row => row.Item.ExtraCost)
                : new("Extra cost", row => Money.Of(row.Item.ExtraCost)),
            new($"Lost without it{Unit}", row => row.Item.HasPeriodsLost ? values.Days(row.Item.PeriodsLost) : null),
        ]);

    private IEnumerable<OutputRow> DecidedWork()
    {
        var entries = schedule.Activities.ToLookup(entry => entry.ActivityId);
        return OutputTable.Rows(
            result.Decisions.Index().SelectMany(
                decision => decision.Item.ActivityIds.SelectMany(id => entries[id]),
                (decision, entry) => new Decided(decision.Index + 1, entry)),
            [
                new("Decision", row => row.Number),
                .. Named<Decided>(row => row.Entry.ActivityId),
                new(Heading.Mode.Label, row => IdText.Plain(row.Entry.ModeId)),
                new("Start", row => When(row.Entry.Start, row.Entry.StartDate)),
                new("Finish", row => When(row.Entry.Finish, row.Entry.FinishDate)),
            ]);
    }

    private IEnumerable<OutputRow> Overlaps() => OutputTable.Rows(
        schedule.Overlaps,
        [
            new("Predecessor", link => IdText.Plain(link.PredecessorId)),
            .. Named<EasedLink>(link => link.ActivityId),
            new(Heading.LinkType.Label, link => LinkText.Abbreviation(link.Type)),
            new($"Lag{Unit}", link => values.Days(link.Lag, Own(link.PredecessorId).CalendarId)),
            new($"Overlap{Unit}", link => values.Days(link.Periods, Own(link.PredecessorId).CalendarId)),
            new(Heading.OverlapCost.Label, link => Money.Of(link.Cost)),
            new(Heading.Measure.Label, link => IdText.Plain(link.MeasureId), Optional: true),
        ]);

    private IEnumerable<OutputRow> Milestones() => OutputTable.Rows(
        result.Milestones,
        [
            .. Named<Milestone>(milestone => milestone.ActivityId),
            new("Finish", milestone => When(milestone.Finish, milestone.FinishDate)),
            new("Due", milestone => milestone.HasDue ? When(milestone.Due, milestone.DueDate) : null),
            new("Missed", milestone => milestone.Missed ? "yes" : null),
            new($"Late by{Unit}", milestone => milestone.HasDue ? values.Days(milestone.PeriodsLate) : null),
            new("Calendar days late", milestone => milestone.DueDate == "" ? null : milestone.CalendarDaysLate),
        ]);

    private IEnumerable<OutputRow> Drags() => OutputTable.Rows(
        result.Drags, [.. Named<Drag>(drag => drag.ActivityId), new($"Drag{Unit}", drag => values.Days(drag.Periods))]);

    private IEnumerable<OutputRow> DueFloats() => OutputTable.Rows(
        schedule.Activities.Where(entry => entry.HasDueFloat).OrderBy(DueFloat).ToList(),
        [
            .. Named<ScheduledActivity>(entry => entry.ActivityId),
            new("Finish", entry => When(entry.Finish, entry.FinishDate)),
            new($"Due float{Unit}", entry => DueFloat(entry)),
        ]);

    private double DueFloat(ScheduledActivity entry)
    {
        var activity = Own(entry.ActivityId);
        var mode = entry.Mode ?? activity.FindMode(entry.ModeId) ?? new();
        return values.Days(entry.DueFloat, new RowSubject(mode, activity).CalendarId);
    }

    private sealed record Decided(int Number, ScheduledActivity Entry);
}
