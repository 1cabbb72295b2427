using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Formats.Layouts;

/// <summary>
/// A table of measures to fill in: a row for each common one, and a row for each resource, branch and code, with its
/// share of the critical work.
/// </summary>
internal sealed class MeasureChoices(Project project, Schedule? schedule)
{
    // More rows would push the activities too far down the sheet. Any that is not listed can be typed in.
    private const int MostOfAKind = 20;

    // Once a few days are won on the critical path, this work is next.
    private const int NearDays = 20;

    private static readonly (string Name, string Hint)[] Examples =
    [
        ("overtime", "Such as 15% of the time saved, at a premium of 10%"),
        ("second shift", "Such as 40% of the time saved, at a premium of 25% and a set-up cost"),
        ("bigger gang", "Such as 25% of the time saved, with a crew factor of 150%"),
        ("weekends", "Such as working days of Mon-Sat, at a premium of 8%"),
        ("overlap", "Such as an overlap of 3 days, at a cost for each link that takes it"),
    ];

    public IEnumerable<OutputRow> Rows()
    {
        var work = WorkLeft();
        var resources = project.Resources.ToLookup(resource => resource.Id, resource => resource.Name);
        var groups = project.Groups.ToLookup(group => group.Id, group => group.Name);
        var byResource = Tally(work, activity => activity.Modes[0].Demands.Where(one => one.Value > 0), one => one.Key);
        var byCode = Tally(work, activity => activity.Codes, code => SelectionFields.Write(code.Key, code.Value));
        List<Line> lines =
        [
            .. Examples.Select(example => new Line(example.Name, null, "", example.Hint, null)),
            .. Lines(Heading.Resource, byResource, IdText.Listed, id => resources[id].FirstOrDefault("")),
            .. Lines(Heading.Branch, ByBranch(work), IdText.Listed, id => groups[id].FirstOrDefault("")),
            .. Lines(Heading.Id, byCode, text => text, _ => ""),
        ];
        return OutputTable.Rows(
            lines,
            [
                new(Heading.Measure.Label, line => line.Measure),
                Selector(Heading.Resource, Heading.Resource.Label),
                Selector(Heading.Branch, Heading.Branch.Label),
                Selector(Heading.Id, "Code"),
                new("Activities", _ => null),
                new("# What it is", line => IdText.Guarded(line.Name)),
                new("# Share of critical work", line => Percent(line.Share?.Critical)),
                new($"# Of work with up to {NearDays} days of float", line => Percent(line.Share?.Near)),
                .. new[]
                {
                    Heading.TimeSaved.Label, Heading.DemandFactor.Label, Heading.WorkingDays.Label,
                    Heading.Premium.Label, TableKind.Measures[Heading.CrashSlope].Label, Heading.SetupCost.Label,
                    project.Calendar is null ? Heading.Overlap.Label : "Overlap (days)", Heading.OverlapCost.Label,
                }.Select(label => new OutputColumn<Line>(label, _ => null)),
            ]);

        string? Percent(double? share) => share is { } part && schedule is not null ? $"{100 * part:0}%" : null;

        static OutputColumn<Line> Selector(Heading heading, string label) =>
            new(label, line => line.Column == heading ? line.Selects : null, Optional: true);
    }

    // A dash shows where to write the measure's name.
    private static IEnumerable<Line> Lines(
        Heading column, Dictionary<string, Share> shares, Func<string, string> write, Func<string, string> name) =>
        shares.OrderByDescending(part => part.Value.Critical + part.Value.Near).Take(MostOfAKind)
            .Select(part => new Line("–", column, write(part.Key), name(part.Key), part.Value));

    private static Dictionary<string, Share> Tally<T>(
        List<(Activity Activity, Share Share)> work, Func<Activity, IEnumerable<T>> parts, Func<T, string> keyOf) =>
        work.SelectMany(one => parts(one.Activity), (one, part) => (Key: keyOf(part), one.Share))
            .AggregateBy(one => one.Key, default(Share), (sum, one) => sum + one.Share).ToDictionary();

    // Each group's work is handed up to its parent once all of its own parts have handed up theirs.
    private Dictionary<string, Share> ByBranch(List<(Activity Activity, Share Share)> work)
    {
        var sums = Tally(work, activity => activity.GroupId == "" ? [] : new[] { activity.GroupId }, id => id);
        var children = project.Groups.DistinctBy(group => group.Id).ToLookup(group => group.ParentId);
        var order = children[""].ToList();
        for (var i = 0; i < order.Count; i++)
            order.AddRange(children[order[i].Id]);

        foreach (var group in Enumerable.Reverse(order).Where(group => group.ParentId != ""))
        {
            if (sums.TryGetValue(group.Id, out var sum))
                sums[group.ParentId] = sums.GetValueOrDefault(group.ParentId) + sum;
        }

        return order.Select(group => group.Id).Where(sums.ContainsKey).ToDictionary(id => id, id => sums[id]);
    }

    // The unfinished activities, each weighed by what remains of it.
    private List<(Activity Activity, Share Share)> WorkLeft()
    {
        var entries = (schedule?.Activities ?? []).ToDictionary(entry => entry.ActivityId);
        var values = new CellWriter(project);
        List<(Activity Activity, Share Share)> work =
        [
            .. from activity in project.Activities
               where activity.Modes[0].Duration > 0 && !activity.HasFinished()
               let entry = entries.GetValueOrDefault(activity.Id) ?? new ScheduledActivity()
               let left = activity.Progress is { HasRemainingDuration: true } progress
                   ? progress.RemainingDuration
                   : activity.Modes[0].Duration * (1 - ((activity.Progress?.PercentComplete ?? 0) / 100))
               let isNear = entry.Critical
                   || (entry.HasTotalFloat && values.Days(entry.TotalFloat, activity.CalendarId) <= NearDays)
               select (activity, new Share(entry.Critical ? left : 0, isNear ? left : 0)),
        ];
        var whole = work.Aggregate(default(Share), (sum, one) => sum + one.Share);
        return work.ConvertAll(one => (one.Activity, one.Share.Of(whole)));
    }

    private readonly record struct Share(double Critical, double Near)
    {
        public static Share operator +(Share one, Share other) =>
            new(one.Critical + other.Critical, one.Near + other.Near);

        public Share Of(Share whole) =>
            new(Critical == 0 ? 0 : Critical / whole.Critical, Near == 0 ? 0 : Near / whole.Near);
    }

    private sealed record Line(string Measure, Heading? Column, string Selects, string Name, Share? Share);
}
