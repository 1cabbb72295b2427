using Mmrcps.Planning.Requests;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>The baseline of a replan.</summary>
internal static class EarlierPlan
{
    /// <summary>By activity id, each with its start and finish, and its cost if that is known.</summary>
    /// <exception cref="InvalidRequestException">The baseline cannot be read.</exception>
    public static Dictionary<string, ScheduledActivity> Read(Schedule? baseline, ProjectTimes times)
    {
        var faults = new FaultList();
        var rows = baseline is null ? [] : ScheduleReader.Read(baseline, "baseline", times.Reader, faults);
        faults.ThrowIfAny();
        return rows.DistinctBy(row => row.Source.ActivityId).ToDictionary(row => row.Source.ActivityId, row =>
        {
            var (work, mode) = (row.Source.Clone(), row.Mode is { } m ? times[row.Activity!.Value].Modes[m] : null);
            var finish = work.HasFinish ? work.Finish : mode?.FinishFrom(row.Start) ?? row.Start;
            (work.Start, work.Finish) = (row.Start, Math.Clamp(finish, row.Start, Engine.Project.Never));
            if (mode is not null)
            {
                work.ModeId = mode.Id;
                work.PartnerId = mode.Partner is { } p ? times.Reader.Project!.Partners[p].Id : "";
                var isPriced = work.StaticCost > 0 || baseline!.StaticCost > 0;
                work.StaticCost = isPriced ? work.StaticCost : times.Reader.Project!.StaticCost(mode);
            }

            return work;
        });
    }

    /// <summary>What a replan's moves say of its baseline: all but the durations and prices.</summary>
    public static Schedule? Before(SolveResult result)
    {
        if (result.Schedule is null || result.Moves.Count == 0)
        {
            return null;
        }

        var moved = result.Moves.Select(move => move.ActivityId).ToHashSet();
        return new()
        {
            Activities =
            {
                result.Schedule.Activities.Where(work => !moved.Contains(work.ActivityId)),
                result.Moves.Where(move => move.HasFromStart).Select(move => new ScheduledActivity
                {
                    ActivityId = move.ActivityId,
                    ModeId = move.FromModeId,
                    Start = move.FromStart,
                }),
            },
        };
    }
}
