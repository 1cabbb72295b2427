using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Tables;
using Mmrcps.V1;
using static Mmrcps.Formats.Cells.OutputRow;
using static Mmrcps.Formats.Tables.Headings;

namespace Mmrcps.Formats.Layouts;

/// <summary>
/// Lays a project out on one sheet, so that saving a workbook as CSV loses nothing: settings, the other tables, and
/// last the activities, where they have room to grow.
/// </summary>
/// <param name="project">A valid project.</param>
/// <param name="showUnused">Whether to show the common settings and columns that the project does not use.</param>
internal sealed class ProjectSheet(Project project, bool showUnused = false)
{
    private readonly SheetValues values = new(project);

    public IEnumerable<OutputRow> Rows()
    {
        var links = new LinkCells(project, values);
        return OutputTable.Join(
            Settings(),
            CalendarRows.Further(project),
            CalendarRows.Exceptions(project),
            Resources(),
            CapacityChanges(),
            Partners(),
            Groups(links),
            links.Table(),
            new ActivityTable(project, values, links, showUnused).Rows());
    }

    /// <summary>The settings that say what time costs, and how sure it is.</summary>
    public static IEnumerable<OutputRow> Terms(Project project, SheetValues values)
    {
        var due = project.Due;
        // With no price, a due date would be read as a limit.
        var label = due is { LatenessCost: 0, EarlyBonus: 0 } ? Heading.TargetFinish : Heading.DueDate;
        return
        [
            Setting(
                Heading.Deadline.Label(), [values.Moment(project.HasDeadline, project.Deadline, project.DeadlineDate)]),
            Setting(values.Per(Heading.Overhead.Label()), [values.Rate(project.OverheadCost)]),
            Setting(label.Label(), [due is null ? null : values.Moment(due.Date == "", due.Period, due.Date)]),
            Setting(values.Per(Heading.LatenessCost.Label()), [values.Rate(due?.LatenessCost ?? 0)]),
            Setting(values.Per(Heading.EarlyBonus.Label()), [values.Rate(due?.EarlyBonus ?? 0)]),
            Setting(values.Per(Heading.HoldingRate.Label()), [values.Rate(project.HoldingCostRate)]),
            Setting(Heading.MaxPartners.Label(), [project.HasMaxPartners ? project.MaxPartners : null]),
            Setting(Heading.Uncertainty.Label(), [SheetValues.Range(project.Uncertainty)]),
            Setting(
                Heading.Correlation.Label(), [project.Uncertainty?.Correlation is > 0 and var share ? share : null]),
        ];
    }

    private IEnumerable<OutputRow> Settings()
    {
        var calendar = project.Calendar ?? new Calendar();
        OutputRow[] common =
        [
            Setting(Heading.Project.Label(), CellText.FromName(project.Name)),
            .. Terms(project, values),
            Setting(Heading.Placement.Label(), project.Placement == 0 ? "" : $"{project.Placement}".ToLowerInvariant()),
            .. CalendarRows.Settings(calendar),
            Setting(
                Heading.StatusDate.Label(),
                [values.Moment(project.HasStatusPeriod, project.StatusPeriod, project.StatusDate)]),
        ];
        var rare = CalendarRows.FurtherSettings(calendar)
            .Append(Setting(Heading.ProgressOverride.Label(), project.ProgressOverride ? "yes" : ""));
        return common.Where(row => showUnused || IsSet(row)).Concat(rare.Where(IsSet));

        static bool IsSet(OutputRow row) => row.Values[1] is not (null or "");
    }

    private IEnumerable<OutputRow> Resources() =>
        OutputTable.Rows(
            project.Resources,
            [
                new(Heading.Resource.Label(), resource => Plain(resource.Id)),
                new(Heading.Name.Label(), resource => CellText.FromName(resource.Name), Optional: true),
                new(Heading.Capacity.Label(), resource => SheetValues.Units(resource, resource.Capacity)),
                new(values.Per(Heading.UnitCost.Label()), values.UnitCost),
                new(Heading.Kind.Label(), resource =>
                    resource.Kind == ResourceKind.Unspecified ? null : $"{resource.Kind}".ToLowerInvariant()),
                new(Heading.Calendar.Label(), resource => Plain(resource.CalendarId), Optional: true),
            ]);

    private IEnumerable<OutputRow> CapacityChanges() =>
        OutputTable.Rows(
            project.Resources.SelectMany(
                resource => resource.CapacityChanges,
                (resource, change) => (Resource: resource, Change: change)),
            [
                new(Heading.Resource.Label(), row => Plain(row.Resource.Id)),
                new(Heading.Capacity.Label(), row => SheetValues.Units(row.Resource, row.Change.Capacity)),
                new(Heading.From.Label(), row =>
                    values.Moment(row.Change.FromDate == "", row.Change.From, row.Change.FromDate)),
            ]);

    private IEnumerable<OutputRow> Partners() =>
        OutputTable.Rows(
            project.Partners,
            [
                new(Heading.Partner.Label(), partner => Plain(partner.Id)),
                new(Heading.EngagementCost.Label(), partner => partner.EngagementCost),
            ]);

    private IEnumerable<OutputRow> Groups(LinkCells links)
    {
        var rows = project.Groups
            .Select(own => (Group: own, Links: links.Of(own.Predecessors, own.Links), Spans: links.Of([], own.Spans)))
            .ToList();
        return OutputTable.Rows(
            rows,
            [
                new(Heading.Group.Label(), row => Guarded(row.Group.Id)),
                new(Heading.Name.Label(), row => CellText.FromName(row.Group.Name)),
                new(Heading.Parent.Label(), row => Guarded(row.Group.ParentId)),
                .. LinkCells.Columns(rows, row => row.Links),
                .. LinkCells.Columns(rows, row => row.Spans, Heading.Spans),
                new(
                    Heading.EarliestStart.Label(),
                    row =>
                        values.Moment(row.Group.HasEarliestStart, row.Group.EarliestStart, row.Group.EarliestStartDate),
                    Optional: true),
                new(
                    Heading.LatestFinish.Label(),
                    row => values.Moment(row.Group.HasLatestFinish, row.Group.LatestFinish, row.Group.LatestFinishDate),
                    Optional: true),
            ]);
    }
}
