using System.Collections.Immutable;
using Mmrcps.Engine;
using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>An earlier schedule. Since then the project may have gained or lost activities and modes.</summary>
internal sealed class NamedBaseline
{
    private readonly Dictionary<int, StatedRow> kept = [];
    private readonly List<StatedRow> removed = [];

    public bool IsUnrelated => kept.Count == 0;

    public static NamedBaseline Read(V1.Schedule source, ProjectReader reader, FaultList faults)
    {
        var baseline = new NamedBaseline();
        foreach (var (i, row) in ScheduleReader.Read(source, "options.baseline", reader, faults).Index())
        {
            if (row.Activity is not { } j)
            {
                baseline.removed.Add(row);
            }
            else if (!baseline.kept.TryAdd(j, row))
            {
                faults.Add(
                    new("options.baseline.activities[{0}].activity_id", i),
                    $"Duplicate activity: {Wording.Quote(row.Source.ActivityId)} is in the baseline twice.");
            }
        }

        return baseline;
    }

    /// <summary>An activity whose mode is gone keeps its start, which is still the best guess at its place.</summary>
    public ImmutableArray<Assignment?> Assignments(Project project) =>
    [
        .. project.Activities.Select((activity, j) => kept.TryGetValue(j, out var row)
            ? new Assignment(row.Mode ?? activity.PinnedMode ?? 0, row.Start)
            : (Assignment?)null),
    ];

    public IEnumerable<V1.Move> Moves(Project project, Schedule schedule)
    {
        foreach (var (j, activity) in project.Activities.Index())
        {
            var isKept = kept.TryGetValue(j, out var row);
            if (!isKept || row.Mode != schedule[j].Mode || row.Start != schedule[j].Start)
            {
                var move = isKept ? From(row) : new() { ActivityId = activity.Id };
                (move.ToModeId, move.ToStart) = (schedule.ModeOf(project, j).Id, schedule[j].Start);
                move.FromModeId = row.Mode is { } mode ? activity.Modes[mode].Id : move.FromModeId;
                yield return move;
            }
        }

        foreach (var row in removed)
        {
            yield return From(row);
        }
    }

    private static V1.Move From(StatedRow row) =>
        new() { ActivityId = row.Source.ActivityId, FromModeId = row.Source.ModeId, FromStart = row.Start };
}
