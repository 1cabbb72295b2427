using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Transforms;
using Mmrcps.V1;

using static Mmrcps.Formats.Columns.IdText;

namespace Mmrcps.Formats.Layouts;

/// <summary>A sheet to fill in with measures, bids and limits. As it is written, it changes nothing.</summary>
/// <param name="project">A valid project.</param>
/// <param name="schedule">Its schedule, whose floats say where speed is worth paying for. Null if it has none.</param>
internal sealed class ChoicesSheet(Project project, Schedule? schedule)
{
    private static readonly string[] Guidance =
    [
        "# Fill in what you know, then run: mmrcps solve PLAN --with THIS-FILE",
        "# A measure offers one thing to a resource, a branch, a code or some activities. With none, it is for all.",
        "# Give it a name, and what it saves and costs. Copy a row to offer the same work another measure.",
        "# Under each activity is a row for another way to do it. Name the mode, and give its duration and whole cost.",
        "# Copy the row for more ways. Rows left blank add nothing. Work with the least float is first.",
        "# A way with a partner is a bid. Bids that share a package are taken together or not at all.",
        "# A capacity that is left blank stays as the plan has it.",
        "# To let the optimiser size a crew, price bringing one unit and leaving it idle. 100% is its own rate.",
        "# For the chance of finishing on time, give an uncertainty such as 90% to 130%, or a way's own estimates.",
        "# The rows that start with # under 'Within' and 'Probability' are examples. Write your own below them.",
    ];

    private readonly TableWriter writer = new(project, isStarter: true);

    private string Days => project.Calendar is null ? "" : " (days)";

    public IEnumerable<OutputRow> Rows() => OutputTable.Join(
        Guidance.Select(line => new OutputRow([line], RowKind.Comment)),
        new MeasureChoices(project, schedule).Rows(),
        writer.Settings(TableKind.Terms, new Project()),
        Resources(),
        [
            OutputRow.Header(Heading.Activity.Label, Heading.MaxLag.Label + Days, Heading.Of.Label),
            new(["# pour", 2, "inspect"]),
        ],
        [
            OutputRow.Header(
                Heading.Risk.Label, Heading.Probability.Label, "Activities", Heading.Delay.Label + Days, "Cost",
                Heading.Partner.Label),
            new(["# flood", "30%", "dig", "10 to 30", 5000, null]),
        ],
        Activities());

    private IEnumerable<OutputRow> Resources()
    {
        var peaks = (schedule?.Resources ?? [])
            .ToDictionary(use => use.ResourceId, use => (int)Math.Min(use.Peak, int.MaxValue));
        var hasCrews = project.Resources.Any(resource => resource.Kind != ResourceKind.Nonrenewable);
        // The row of no resource is the one for all crews.
        return OutputTable.Rows<Resource?>(
            hasCrews ? [null, .. project.Resources] : [.. project.Resources],
            [
                new(Heading.Resource.Label, resource => resource is null ? "All crews" : Guarded(resource.Id)),
                new(Heading.Name.Label, resource => CellText.FromName(resource?.Name ?? ""), Optional: true),
                new(Heading.Capacity.Label, _ => "–"),
                .. new[] { Heading.MobilisationCost, Heading.IdleCost, Heading.OnSite }.Where(_ => hasCrews).Select(
                    column => new OutputColumn<Resource?>(writer.Cells.Label(TableKind.Resources[column]), _ => null)),
                new("# Now", resource => Units(resource, resource?.Capacity ?? 0)),
                new("# Peak use", resource => Units(resource, peaks.GetValueOrDefault(resource?.Id ?? ""))),
            ]);

        static object? Units(Resource? resource, int units) =>
            resource is null ? null : CellWriter.Units(resource, units);
    }

    private IEnumerable<OutputRow> Activities()
    {
        var planned = (schedule?.Activities ?? []).ToDictionary(entry => entry.ActivityId);
        var rows = project.Activities
            .Where(activity => !activity.HasFinished() && activity.Modes.Any(mode => mode.Duration > 0))
            .Select(activity =>
                (Activity: activity, Entry: planned.GetValueOrDefault(activity.Id) ?? new ScheduledActivity()))
            .OrderBy(row => (row.Entry.TotalFloat, row.Entry.Start))
            .SelectMany(row =>
                Enumerable.Range(0, row.Activity.Modes.Count + 1).Select(m => new Choice(row.Activity, row.Entry, m)))
            .ToList();
        return OutputTable.Rows(
            rows,
            [
                new(Heading.Activity.Label, row => Guarded(row.Activity.Id)),
                new(Heading.Name.Label, row => CellText.FromName(row.Activity.Name)),
                // A dash shows where to write, and keeps the row from passing for a title.
                new(Heading.Mode.Label, row =>
                    row.Mode is null ? "–" : Plain(ChoiceRows.NameOf(row.Activity, row.Index))),
                OfMode(Heading.Partner),
                OfMode(Heading.Package),
                OfMode(Heading.Duration) with { Heading = Heading.Duration.Label + Days },
                OfMode(Heading.FixedCost) with { Heading = "Cost" },
                OfMode(Heading.Resource) with { Heading = "Resources", Optional = project.Resources.Count == 0 },
                OfMode(Heading.Optimistic),
                OfMode(Heading.Pessimistic),
                OfMode(Heading.Uncertainty),
                new(Heading.LatestFinish.Label, _ => null),
                new("# Float", row => row is { Index: 0, Entry.HasTotalFloat: true }
                    ? writer.Cells.Days(row.Entry.TotalFloat, row.Activity.CalendarId)
                    : null),
                new("# Start", row =>
                    row.Index == 0 ? OutputRow.Day(row.Entry.StartDate.Split('T')[0]) : null, Optional: true),
            ]);
    }

    private OutputColumn<Choice> OfMode(Heading heading) => writer.Column<Choice>(
        TableKind.Activities[heading], row => row.Mode is null ? null : new RowSubject(row.Mode, row.Activity));

    // The row after an activity's modes is the one to fill in.
    private sealed record Choice(Activity Activity, ScheduledActivity Entry, int Index)
    {
        public Mode? Mode => Activity.Modes.ElementAtOrDefault(Index);
    }
}
