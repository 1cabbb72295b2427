using Mmrcps.Engine;
using Mmrcps.Planning.Progress;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning.Results;

/// <summary>Says how a replan differs from its baseline.</summary>
internal static class ChangeWriter
{
    /// <summary>Adds to a result that has a schedule.</summary>
    public static void Write(NamedBaseline baseline, Status status, V1.SolveResult result)
    {
        var (project, rows, today) = (status.Planned, result.Schedule.Activities, status.Timeline.Today);
        var (finish, plannedAfresh) = (baseline.Removed.Max(row => (int?)row.Source.Finish) ?? 0, 0);
        foreach (var (j, now) in rows.Index())
        {
            var before = baseline.RowOf(j);
            var mode = before?.Mode is { } m ? project.Activities[j].Modes[m] : null;
            if (mode?.Id != now.ModeId || before?.Start != now.Start)
            {
                var move = before is { } row ? From(row) : new() { ActivityId = now.ActivityId };
                (move.FromModeId, move.ToModeId, move.ToStart) = (mode?.Id ?? move.FromModeId, now.ModeId, now.Start);
                result.Moves.Add(move);
            }

            var stated = before is { Source.HasFinish: true } ? before?.Source.Finish : null;
            finish = Math.Max(finish, stated ?? mode?.FinishFrom(before!.Value.Start) ?? 0);
            if (before?.Start < today && now.Start >= today && now.State == V1.ActivityState.Unspecified)
            {
                plannedAfresh++;
            }
        }

        result.Moves.AddRange(baseline.Removed.Select(From));
        if (baseline.IsUnrelated)
        {
            result.Notes.Add("The baseline has none of this project's activities.");
            return;
        }

        result.FinishChange = project.Calendar.WorkedWithin(Math.Min(finish, Project.Never), result.Schedule.Finish);
        if (baseline.CostOf(project) is { } cost)
        {
            result.CostChange = result.Schedule.TotalCost - cost;
        }

        if (plannedAfresh > 0)
        {
            var why = status.IsAsPlanned
                ? "late predecessors held them up. If any has begun, record its progress"
                : "they record no progress. If they went as planned, ask for that, with --as-planned or as_planned";
            result.Notes.Add(
                $"{plannedAfresh:N0} of the activities that the baseline begins before the status date are planned " +
                $"afresh: {why}.");
        }
    }

    private static V1.Move From(StatedRow row) =>
        new() { ActivityId = row.Source.ActivityId, FromModeId = row.Source.ModeId, FromStart = row.Start };
}
