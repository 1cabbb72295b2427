using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.V1;

using static Mmrcps.Formats.Cells.OutputRow;

namespace Mmrcps.Formats.Layouts;

/// <summary>Lays out what is hired, in whole people and machines: what each costs, and when they are there.</summary>
internal sealed class HireSheets(Project project, Schedule schedule)
{
    private readonly CellWriter values = new(project);

    private readonly List<(Resource Resource, Hire Hire)> hired =
        [.. project.Resources.Zip(schedule.Resources, (resource, use) => (resource, use.Hire))
            .Where(row => row.Hire is not null)];

    public OutputSheet[] All() => [new("Hire", Totals()), new("Stays", Stays())];

    private static long Whole(Resource resource, long units) => resource.InPercent ? (units + 99) / 100 : units;

    private IEnumerable<OutputRow> Totals() => OutputTable.Rows(
        hired,
        [
            new(Heading.Resource.Label, row => IdText.Plain(row.Resource.Id)),
            new(Heading.Name.Label, row => CellText.FromName(row.Resource.Name), Optional: true),
            new("Most on site", row => Whole(row.Resource, row.Hire.Units)),
            new(project.Calendar is null ? "Idle time" : "Idle time (days)", row =>
                values.Days(row.Hire.IdlePeriods / (row.Resource.InPercent ? 100.0 : 1))),
            new(Heading.MobilisationCost.Label, row => Money.Of(row.Hire.MobilisationCost)),
            new(Heading.IdleCost.Label, row => Money.Of(row.Hire.IdleCost)),
            new(Heading.Total.Label, row => Money.Of(row.Hire.MobilisationCost + row.Hire.IdleCost)),
        ]);

    private IEnumerable<OutputRow> Stays() => OutputTable.Rows(
        hired.SelectMany(row => row.Hire.Stays, (row, stay) => (row.Resource, Stay: stay)),
        [
            new(Heading.Resource.Label, row => IdText.Plain(row.Resource.Id)),
            new(Heading.Name.Label, row => CellText.FromName(row.Resource.Name), Optional: true),
            new("Units", row => Whole(row.Resource, row.Stay.Units)),
            new("Come", row => ShownDay(row.Stay.StartDate) ?? row.Stay.Start),
            new("Leave", row => ShownDay(row.Stay.FinishDate) ?? row.Stay.Finish),
        ]);
}
