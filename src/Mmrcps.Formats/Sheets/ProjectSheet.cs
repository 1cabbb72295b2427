using Mmrcps.Formats.Cells;
using Mmrcps.V1;
using static Mmrcps.Formats.Cells.OutputRow;
using static Mmrcps.Formats.Sheets.Headings;

namespace Mmrcps.Formats.Sheets;

/// <summary>
/// Lays a project out on one sheet, so that saving a workbook as CSV loses nothing: settings, resources, changes of
/// capacity, partners, and last the activities, where they have room to grow.
/// </summary>
/// <param name="project">A valid project.</param>
/// <param name="showUnused">Whether to show the settings, tables and columns that the project does not use.</param>
internal sealed class ProjectSheet(Project project, bool showUnused = false)
{
    private const int HolidaysInRow = 6;

    public IEnumerable<OutputRow> Rows() =>
        new[] { Settings(), Resources(), CapacityChanges(), Partners(), Activities() }
            .Where(block => block.Any(row => showUnused || row.Kind != RowKind.Header))
            .SelectMany((block, index) => index == 0 ? block : block.Prepend(Gap));

    private IEnumerable<OutputRow> Settings()
    {
        var calendar = project.Calendar ?? new Calendar();
        OutputRow[] rows =
        [
            Setting(Heading.Project.Label(), CellText.FromName(project.Name)),
            Setting(Heading.Deadline.Label(), [Moment(project.HasDeadline, project.Deadline, project.DeadlineDate)]),
            Setting(Heading.HoldingRate.Label(), [project.HoldingCostRate == 0 ? null : project.HoldingCostRate]),
            Setting(Heading.MaxPartners.Label(), [project.HasMaxPartners ? project.MaxPartners : null]),
            Setting(Heading.StartDate.Label(), [Day(calendar.StartDate)]),
            Setting(Heading.WorkingDays.Label(), string.Join(", ", calendar.WorkingDays.Select(day => $"{day}"[..3]))),
            .. calendar.Holidays.DefaultIfEmpty("")
                .Chunk(HolidaysInRow)
                .Select(days => Setting(Heading.Holidays.Label(), days.Select(Day))),
        ];
        return rows.Where(row => showUnused || row.Values[1] is not (null or ""));
    }

    private IEnumerable<OutputRow> Resources() =>
        OutputTable.Rows(
            project.Resources,
            [
                new(Heading.Resource.Label(), resource => Plain(resource.Id)),
                new(Heading.Capacity.Label(), resource => resource.Capacity),
                new(Heading.UnitCost.Label(), resource => resource.UnitCost),
                new(Heading.Kind.Label(), resource =>
                    resource.Kind == ResourceKind.Unspecified ? null : $"{resource.Kind}".ToLowerInvariant()),
            ]);

    private IEnumerable<OutputRow> CapacityChanges() =>
        OutputTable.Rows(
            project.Resources.SelectMany(
                resource => resource.CapacityChanges,
                (resource, change) => (resource.Id, Change: change)),
            [
                new(Heading.Resource.Label(), row => Plain(row.Id)),
                new(Heading.Capacity.Label(), row => row.Change.Capacity),
                new(Heading.From.Label(), row => Day(row.Change.FromDate) ?? row.Change.From),
            ]);

    private IEnumerable<OutputRow> Partners() =>
        OutputTable.Rows(
            project.Partners,
            [
                new(Heading.Partner.Label(), partner => Plain(partner.Id)),
                new(Heading.EngagementCost.Label(), partner => partner.EngagementCost),
            ]);

    private IEnumerable<OutputRow> Activities()
    {
        var links = new LinkText([.. project.Activities.Select(activity => activity.Id)]);
        var rows = project.Activities.SelectMany(activity =>
        {
            var predecessors = Cells(links.Write(activity)).Select(links.Join).ToArray();
            return activity.Modes.Select((mode, m) =>
                new ModeRow(Plain(activity.Id), mode, m == 0 ? activity : null, m == 0 ? predecessors : []));
        }).ToList();
        var predecessorColumns = Math.Max(1, rows.Select(row => row.Predecessors.Length).DefaultIfEmpty().Max());

        return OutputTable.Rows(
            rows,
            [
                new(Heading.Activity.Label(), row => row.Id),
                new(Heading.Name.Label(), row => CellText.FromName(row.First?.Name ?? "")),
                .. Enumerable.Range(0, predecessorColumns)
                    .Select(i => new OutputColumn<ModeRow>(Heading.Predecessors.Label(), row =>
                        row.Predecessors.ElementAtOrDefault(i))),
                new(Heading.Mode.Label(), row => Plain(row.Mode.Id)),
                Optional(Heading.Partner, row => Plain(row.Mode.PartnerId)),
                new(Heading.Duration.Label(), row => row.Mode.Duration),
                new(Heading.FixedCost.Label(), row => row.Mode.FixedCost),
                .. project.Resources.Select(resource => new OutputColumn<ModeRow>(
                    Of(resource.Id) == Heading.Unknown ? Plain(resource.Id) : CellText.Quote(resource.Id),
                    row => row.Mode.Demands.TryGetValue(resource.Id, out var units) ? units : null)),
                Optional(Heading.EarliestStart, row =>
                    row.First is { } first
                        ? Moment(first.HasEarliestStart, first.EarliestStart, first.EarliestStartDate)
                        : null),
                Optional(Heading.LatestFinish, row =>
                    row.First is { } first
                        ? Moment(first.HasLatestFinish, first.LatestFinish, first.LatestFinishDate)
                        : null),
                Optional(Heading.PinnedMode, row => Plain(row.First?.Pin?.ModeId ?? "")),
                Optional(Heading.PinnedStart, row =>
                    row.First?.Pin is { } pin ? Moment(pin.HasStart, pin.Start, pin.StartDate) : null),
            ]);
    }

    private OutputColumn<ModeRow> Optional(Heading heading, Func<ModeRow, object?> value) =>
        new(heading.Label(), value, !showUnused);

    private static object? Moment(bool hasPeriod, int period, string date) => hasPeriod ? period : Day(date);

    // A long list of predecessors goes on in another column, as a worksheet's cell holds only so much.
    private static IEnumerable<List<string>> Cells(IEnumerable<string> items)
    {
        var (cell, length) = (new List<string>(), 0);
        foreach (var item in items)
        {
            if ((length += item.Length + 2) > XlsxOutput.CellLength - 2)
            {
                yield return cell;
                (cell, length) = ([], item.Length + 2);
            }

            cell.Add(item);
        }

        yield return cell;
    }

    // The activity's own cells are filled only on the row of its first mode.
    private sealed record ModeRow(string Id, Mode Mode, Activity? First, string[] Predecessors);
}
