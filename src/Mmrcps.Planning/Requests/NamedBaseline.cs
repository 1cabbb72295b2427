using Mmrcps.Engine;
using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>An earlier schedule. Since then the project may have gained or lost activities and modes.</summary>
internal sealed class NamedBaseline
{
    private readonly Dictionary<int, StatedRow> kept = [];
    private readonly double? statedCost;

    /// <summary>Of an activity that is there twice, the first row counts.</summary>
    public NamedBaseline(V1.Schedule source, IEnumerable<StatedRow> rows, int? today)
    {
        (statedCost, Today) =
            (source.HasTotalCost && double.IsFinite(source.TotalCost) ? source.TotalCost : null, today);
        foreach (var row in rows)
        {
            if (row.Activity is { } j)
            {
                kept.TryAdd(j, row);
            }
            else
            {
                Removed.Add(row);
            }
        }
    }

    /// <summary>The status date that it was planned from.</summary>
    public int? Today { get; }

    /// <summary>The rows whose activities the project no longer has.</summary>
    public List<StatedRow> Removed { get; } = [];

    public bool IsUnrelated => kept.Count == 0;

    public static NamedBaseline Read(
        V1.Schedule source, ProjectReader reader, FaultList faults, string path = "options.baseline")
    {
        source = Redating.OnTimeline(source, reader.Dates.Timeline);
        var (rows, seen) = (ScheduleReader.Read(source, path, reader, faults), new HashSet<int>());
        foreach (var (i, row) in rows.Index().Where(row => row.Item.Activity is { } j && !seen.Add(j)))
        {
            faults.Add(
                new(path + ".activities[{0}].activity_id", i),
                $"Duplicate activity: {Wording.Quote(row.Source.ActivityId)} is in the baseline twice.");
        }

        return new(source, rows, ScheduleReader.Today(source, path, reader));
    }

    public StatedRow? RowOf(int activity) => kept.TryGetValue(activity, out var row) ? row : null;

    /// <summary>
    /// The mode that an activity began in, if the baseline says. If the baseline sped the work up at an earlier status
    /// date, the faster mode counts.
    /// </summary>
    public int? ModeBegunIn(int j, Activity activity, int? today) => RowOf(j) switch
    {
        { Source.State: V1.ActivityState.UnderWay, Mode: { } mode } row when (Today ?? today) == today =>
            row.Began ?? (activity.Modes[mode].Measure is null ? mode : 0),
        var row => row?.Mode,
    };

    /// <summary>
    /// The baseline's stated cost. Without one, it is priced now if it has a mode for every activity.
    /// </summary>
    public double? CostOf(Project project)
    {
        if (statedCost is not null || kept.Values.Count(row => row.Mode is not null) < project.Activities.Length)
        {
            return statedCost;
        }

        var assignments = project.Activities.Select((_, j) => new Assignment(kept[j].Mode!.Value, kept[j].Start));
        return Pricing.Of(project, new([.. assignments])).Total;
    }
}
