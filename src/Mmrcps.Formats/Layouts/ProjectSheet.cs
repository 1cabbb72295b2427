using Google.Protobuf;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.V1;

namespace Mmrcps.Formats.Layouts;

/// <summary>
/// Lays a project out on one sheet, so that saving a workbook as CSV loses nothing: settings, the other tables, and
/// last the activities, where they have room to grow.
/// </summary>
/// <param name="project">A valid project.</param>
/// <param name="showUnused">Whether to show the common settings and columns that the project does not use.</param>
/// <param name="cancellation">Stops the work, with an <see cref="OperationCanceledException"/>.</param>
internal sealed class ProjectSheet(Project project, bool showUnused = false, CancellationToken cancellation = default)
{
    private readonly TableWriter writer = new(project, showUnused, cancellation);

    public IEnumerable<OutputRow> Rows() => OutputTable.Join(
        writer.Settings(TableKind.Settings.Columns, project),
        Each(TableKind.Calendars, project.Calendars),
        writer.Rows(TableKind.Exceptions, Exceptions()),
        Each(TableKind.Resources, project.Resources),
        writer.Rows(
            TableKind.CapacityChanges,
            project.Resources.SelectMany(
                resource => resource.CapacityChanges, (resource, change) => new RowSubject(change, resource))),
        Each(TableKind.Partners, project.Partners),
        Each(TableKind.Groups, project.Groups),
        writer.Rows(TableKind.Links, writer.Cells.Links.Tabled()),
        writer.Rows(TableKind.MaxLags, writer.Cells.Links.MaxLags()),
        Each(TableKind.Measures, project.Measures),
        writer.Rows(TableKind.RiskEvents, RiskEvents()),
        Activities());

    private IEnumerable<OutputRow> Each(TableKind kind, IEnumerable<IMessage> messages) =>
        writer.Rows(kind, messages.Select(message => new RowSubject(message)));

    // The project's own calendar has its holidays among the settings, and goes by no name here.
    private IEnumerable<RowSubject> Exceptions() => project.Calendars
        .SelectMany(calendar => calendar.Holidays
            .Select(day => new RowSubject(new CalendarException { Date = day }, calendar, CalendarFields.Holiday))
            .Concat(calendar.Exceptions.Select(days => new RowSubject(days, calendar))))
        .Concat(project.Calendar?.Exceptions.Select(days => new RowSubject(days)) ?? []);

    // A delay counts the days of the first activity that it delays.
    private IEnumerable<RowSubject> RiskEvents() => project.RiskEvents.Select(risk =>
        new RowSubject(risk, risk.ActivityIds is [var first, ..] ? writer.Cells.Links.ActivityOf(first) : null));

    private IEnumerable<OutputRow> Activities() => writer.Rows(
        TableKind.Activities,
        project.Activities.SelectMany(activity =>
            activity.Modes.Select((mode, m) => (Activity: activity, Mode: mode, IsFirst: m == 0))).ToList(),
        (row, column) => column switch
        {
            { IsOfMode: true } => new RowSubject(row.Mode, row.Activity),
            _ when row.IsFirst || column.Heading == Heading.Activity => new RowSubject(row.Activity),
            _ => null,
        });
}
