using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>What is hired, in whole people and machines, for the report and the terminal alike.</summary>
/// <param name="times">Of the project.</param>
/// <param name="schedule">A whole one.</param>
internal sealed class HireTables(ProjectTimes times, Schedule schedule)
{
    private readonly List<(Resource Resource, Hire Hire)> hired =
    [
        .. times.Reader.Source.Resources.Zip(schedule.Resources, (resource, use) => (resource, use.Hire))
            .Where(row => row.Hire is { Units: > 0 }),
    ];

    /// <summary>The time that units stand idle, added up over them, in days if the project has dates.</summary>
    public static string IdleTime(ProjectTimes times, Resource resource, Hire hire) =>
        $"{times.Timeline.InUnits(hire.IdlePeriods) / Captions.UnitSize(resource):#,0.#}";

    public BriefTable Totals()
    {
        var unit = times.HasDates ? "days" : "periods";
        var rows = hired.ConvertAll(row => Row(
            Captions.Name(row.Resource), Captions.Units(row.Resource, row.Hire.Units),
            IdleTime(times, row.Resource, row.Hire), row.Hire.MobilisationCost, row.Hire.IdleCost));
        return new(
            "Hire",
            $"Idle {unit} are added up over all that are on site and unused.",
            [
                new("Resource"), new("Most on site", true), new($"Idle {unit}", true), new("Mobilisation", true),
                new("Idle cost", true), new("In all", true),
            ],
            rows.Count > 1 ? [.. rows, Row("Total", "", "", schedule.MobilisationCost, schedule.IdleCost)] : rows);
    }

    public BriefTable Stays() => new(
        "When they come and leave",
        "",
        [new("Resource"), new("Units", true), new("Come", true), new("Leave", true)],
        [.. hired.SelectMany(row => row.Hire.Stays, (row, stay) => new BriefRow(
        [
            Captions.Name(row.Resource), Captions.Units(row.Resource, stay.Units),
            Captions.Day(stay.StartDate, stay.Start), Captions.Day(stay.FinishDate, stay.Finish),
        ]))]);

    private BriefRow Row(string name, string units, string idleTime, double mobilisation, double idle) => new(
        [
            name, units, idleTime, .. new[] { mobilisation, idle, mobilisation + idle }
                .Select(amount => schedule.CostsAreDays ? "" : Captions.Money(amount)),
        ]);
}
