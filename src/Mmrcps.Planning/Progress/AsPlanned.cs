using Mmrcps.Engine;
using Mmrcps.Engine.Instances;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning.Progress;

/// <summary>Takes the progress that is not recorded from a baseline.</summary>
internal static class AsPlanned
{
    /// <summary>Adds the work that the baseline has before today, unless a predecessor's progress held it up.</summary>
    public static void Add(Project project, NamedBaseline baseline, int today, Dictionary<int, BegunWork> begun)
    {
        foreach (var j in project.Order)
        {
            var activity = project.Activities[j];
            if (begun.ContainsKey(j) || baseline.RowOf(j) is not { Mode: not null } row ||
                Followed(row, activity, today, baseline.Today == today) is not { } work)
            {
                continue;
            }

            bool Allows(Link link) =>
                Allowed(link.WithProgress(project, begun).Loosest(), work, begun.GetValueOrDefault(link.Predecessor));
            if (row.HasBegun || activity.Links.All(Allows))
            {
                begun[j] = work;
            }
        }
    }

    /// <summary>
    /// The progress that a baseline's row implies, or null if the work has not begun. A baseline with the same status
    /// date already says what had begun, so its dates imply nothing more.
    /// </summary>
    private static BegunWork? Followed(StatedRow row, Activity activity, int today, bool isOfToday)
    {
        if (isOfToday && row is { Began: { } began, Start: >= 0 } && row.Start <= today)
        {
            var remaining = Math.Clamp(row.Source.BeganRemaining, 1, Limits.WorkOnACalendar);
            return new(began, row.Start, null, remaining, Math.Max(remaining, activity.Modes[began].Duration));
        }

        var mode = activity.Modes[row.Mode!.Value];
        var finish = row.HasBegun && row.Source.HasFinish
            ? Math.Clamp(row.Source.Finish, row.Start, Project.MaxPeriod)
            : mode.FinishFrom(row.Start);

        // Work has begun once its first period is over, and a milestone once its time has come.
        var wasDueToBegin = !isOfToday && today > 0 && Math.Min(row.Start + 1, finish) <= today;
        if (row.Start < 0 || row.Start > today || !(row.HasBegun || wasDueToBegin))
        {
            return null;
        }

        var left = finish <= today ? 0 : mode.Calendar.WorkedWithin(Math.Max(today, row.Resume ?? today), finish);
        return new(
            row.Mode!.Value, row.Start, left > 0 ? null : Math.Min(finish, today), Math.Max(0, left), mode.Duration);
    }

    /// <summary>Whether the predecessor's progress let the work begin or finish when the baseline has it.</summary>
    private static bool Allowed(Link link, BegunWork work, BegunWork? predecessor)
    {
        var (theirs, ours) =
            (link.FromFinish ? predecessor?.Finish : predecessor?.Start, link.ToFinish ? work.Finish : work.Start);

        // With a lead, work may begin before its predecessor's end has come.
        return ours is null || (theirs is { } time ? Arc.Of(link).Earliest(time, time) <= ours : link.Lag < 0);
    }
}
