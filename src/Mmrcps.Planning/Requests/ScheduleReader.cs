using System.Collections.Immutable;
using Mmrcps.Engine;

namespace Mmrcps.Planning.Requests;

/// <summary>
/// A row of someone's schedule. The activity and the mode are null if the project does not have them.
/// </summary>
internal readonly record struct StatedRow(V1.ScheduledActivity Source, int? Activity, int? Mode, int Start)
{
    /// <summary>For work under way, when what remains of it begins.</summary>
    public int? Resume { get; init; }

    /// <summary>For work under way, the mode that it says that it began in.</summary>
    public int? Began { get; init; }

    public bool HasBegun => Source.State != V1.ActivityState.Unspecified;
}

/// <summary>Reads a schedule that came from outside, and so may not fit the project.</summary>
internal static class ScheduleReader
{
    /// <param name="source">The schedule.</param>
    /// <param name="path">Its field in the request.</param>
    /// <param name="reader">Its project.</param>
    /// <param name="faults">Gets what cannot be read at all.</param>
    public static ImmutableArray<StatedRow> Read(
        V1.Schedule source, string path, ProjectReader reader, FaultList faults)
    {
        faults.Count(new($"{path}.activities"), source.Activities.Count, Limits.Activities, "activities");
        var format = path + ".activities[{0}]";
        return source.Activities.Count > Limits.Activities
            ? []
            : [.. source.Activities.Select((row, i) => ReadRow(row, new Place(format, i)["start"], reader, faults))];
    }

    /// <summary>The status date that a schedule was planned from.</summary>
    public static int? Today(V1.Schedule source, string path, ProjectReader reader) => reader.Dates.From(
        new(path, Field: "status_period"),
        source.HasStatusPeriod ? source.StatusPeriod : null,
        source.HasStatusPeriod ? "" : source.StatusDate);

    private static StatedRow ReadRow(V1.ScheduledActivity row, Place start, ProjectReader reader, FaultList faults)
    {
        int? j = reader.ActivityIds.TryFind(row.ActivityId, out var found) ? found : null;
        var modes = j is null ? [] : reader.Project?.Activities[found].Modes ?? [];
        var m = FindMode(modes, row.ModeId);

        // A result has both a period and a date, and then the period counts.
        var period = row.HasStart
            ? faults.Whole(start, row.Start, -Project.MaxPeriod, 2 * Project.MaxPeriod)
            : reader.Dates.From(start, null, row.StartDate, isMilestone: m is not null && modes[m.Value].Duration == 0);
        var resume = row.HasResume
            ? faults.Whole(start["resume"], row.Resume, 0, 2 * Project.MaxPeriod)
            : reader.Dates.From(start["resume"], null, row.ResumeDate);
        var began = row.BeganModeId == "" ? null : FindMode(modes, row.BeganModeId);
        return new(row, j, m, period ?? 0) { Resume = resume, Began = began };
    }

    private static int? FindMode(ImmutableArray<Mode> modes, string id)
    {
        for (var m = 0; m < modes.Length; m++)
        {
            if (modes[m].Id == id)
            {
                return m;
            }
        }

        return id.Length == 0 && modes is [_] or [_, { Measure: not null }, ..] ? 0 : null;
    }
}
