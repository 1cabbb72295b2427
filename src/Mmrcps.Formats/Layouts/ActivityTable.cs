using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Sheets;
using Mmrcps.Formats.Tables;
using Mmrcps.V1;
using static Mmrcps.Formats.Tables.Headings;

namespace Mmrcps.Formats.Layouts;

/// <summary>Lays activities out with a row for each mode. An activity's own cells are on its first.</summary>
internal sealed class ActivityTable(Project project, SheetValues values, LinkCells links, bool showUnused)
{
    public IEnumerable<OutputRow> Rows()
    {
        var alike = project.Activities.ToLookup(activity => ActivityRows.LooseId(activity.Id));
        var rows = project.Activities.SelectMany(activity =>
        {
            var id = alike[ActivityRows.LooseId(activity.Id)].Count() > 1
                ? CellText.Quote(activity.Id)
                : Plain(activity.Id);
            var predecessors = links.Of(activity.Predecessors, activity.Links);
            return activity.Modes.Select(
                (mode, m) => new ModeRow(id, activity, mode, m == 0, m == 0 ? predecessors : []));
        }).ToList();
        var hasProgress = project.Activities.Any(activity => activity.Progress is not null);
        return OutputTable.Rows(
            rows,
            [
                new(Heading.Activity.Label(), row => row.Id),
                Own(Heading.Name, activity => CellText.FromName(activity.Name), isShown: true),
                Own(Heading.Group, activity => Plain(activity.GroupId)),
                .. LinkCells.Columns(rows, row => row.Predecessors),
                new(Heading.Mode.Label(), row => Plain(row.Mode.Id)),
                new(Heading.Partner.Label(), row => Plain(row.Mode.PartnerId), Optional: !showUnused),
                new(Heading.Package.Label(), row => Plain(row.Mode.PackageId), Optional: !showUnused),
                new(Heading.Duration.Label(), row =>
                    values.Span(row.Mode.Duration, SheetValues.CalendarOf(row.Activity, row.Mode))),
                new(Heading.ModeCalendar.Label(), row => Plain(row.Mode.CalendarId), Optional: true),
                .. values.RangeColumns<ModeRow>(row => (row.Activity, row.Mode), showUnused),
                new(Heading.FixedCost.Label(), row => row.Mode.FixedCost),
                .. project.Resources.Select(resource => new OutputColumn<ModeRow>(
                    Of(resource.Id) == Heading.Unknown ? Plain(resource.Id) : CellText.Quote(resource.Id),
                    row => row.Mode.Demands.TryGetValue(resource.Id, out var units)
                        ? SheetValues.Units(resource, units)
                        : null)),
                .. project.Activities.SelectMany(activity => activity.Codes.Keys).Distinct().Select(key =>
                    Own(Heading.Name, activity => Plain(activity.Codes.GetValueOrDefault(key, ""))) with
                    {
                        Heading = $"Code: {Plain(key)}",
                    }),
                .. Dates(),
                .. hasProgress || showUnused ? Progress() : [],
            ]);
    }

    private static OutputColumn<ModeRow> Own(Heading heading, Func<Activity, object?> value, bool isShown = false) =>
        new(heading.Label(), row => row.IsFirst ? value(row.Activity) : null, !isShown);

    private OutputColumn<ModeRow> Moment(
        Heading heading, Func<Activity, (bool, int, string)?> time, bool isShown = false) =>
        Own(heading, a => time(a) is var (has, period, date) ? values.Moment(has, period, date) : null, isShown);

    private IEnumerable<OutputColumn<ModeRow>> Dates() =>
    [
        // Without quotes, 'None' is how MS Project says that a task has no calendar.
        Own(Heading.Calendar, a => a.CalendarId == "None" ? CellText.Quote(a.CalendarId) : Plain(a.CalendarId)),
        Moment(Heading.EarliestStart, a => (a.HasEarliestStart, a.EarliestStart, a.EarliestStartDate), showUnused),
        Moment(Heading.EarliestFinish, a => (a.HasEarliestFinish, a.EarliestFinish, a.EarliestFinishDate)),
        Moment(Heading.LatestFinish, a => (a.HasLatestFinish, a.LatestFinish, a.LatestFinishDate), showUnused),
        Moment(Heading.TargetFinish, a => a.Due is { } due ? (due.Date == "", due.Period, due.Date) : null),
        Own(Heading.LatenessCost, a => values.Rate(a.Due?.LatenessCost ?? 0)) with
        {
            Heading = values.Per(Heading.LatenessCost.Label()),
        },
        Own(Heading.Placement, a => a.Placement switch
        {
            ActivityPlacement.Late => "late",
            ActivityPlacement.StartOfWork => "start of work",
            _ => null,
        }),
        Own(Heading.PinnedMode, a => Plain(a.Pin?.ModeId ?? ""), showUnused),
        Moment(Heading.PinnedStart, a => a.Pin is { } p ? (p.HasStart, p.Start, p.StartDate) : null, showUnused),
    ];

    private IEnumerable<OutputColumn<ModeRow>> Progress() =>
    [
        Moment(
            Heading.ActualStart,
            a => a.Progress is { } p ? (p.HasActualStart, p.ActualStart, p.ActualStartDate) : null,
            isShown: true),
        Moment(
            Heading.ActualFinish,
            a => a.Progress is { } p ? (p.HasActualFinish, p.ActualFinish, p.ActualFinishDate) : null,
            isShown: true),
        Own(
            Heading.RemainingDuration,
            a => a.Progress is { HasRemainingDuration: true } p ? values.Span(p.RemainingDuration, a.CalendarId) : null,
            showUnused),
        Own(Heading.PercentComplete, a =>
            a.Progress is { HasPercentComplete: true } p ? SheetValues.Percent(p.PercentComplete) : null),
        Own(Heading.Begun, a => a.Progress is
        {
            HasActualStart: false, ActualStartDate: "", HasActualFinish: false, ActualFinishDate: "",
            PercentComplete: 0,
        } ? "yes" : null),
    ];

    private sealed record ModeRow(string Id, Activity Activity, Mode Mode, bool IsFirst, string[] Predecessors);
}
