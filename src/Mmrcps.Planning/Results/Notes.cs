using Mmrcps.Engine;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;
using Mmrcps.Planning.Dates;
using static Mmrcps.Text.Wording;

namespace Mmrcps.Planning.Results;

/// <summary>What a planner should know about a schedule, and might not see in it.</summary>
internal static class Notes
{
    private const int MostOfAKind = 10;

    /// <summary>The first few of one kind, and then how many more there are.</summary>
    public static IEnumerable<string> AtMost(IEnumerable<string> notes, string more) =>
        notes.ToList() is var all && all.Count > MostOfAKind + 1
        ? [.. all[..MostOfAKind], $"There are {all.Count - MostOfAKind:N0} {more}."]
        : all;

    /// <summary>Notes each missed due date that has no price, since the cost does not show it.</summary>
    public static IEnumerable<string> OnDueDates(Project project, Schedule schedule, Timeline timeline)
    {
        var missed = new List<string>();
        Check(null, project.Due, schedule.Finish(project));
        for (var j = 0; j < project.Activities.Length; j++)
        {
            Check(project.Activities[j].Id, project.Activities[j].Due, schedule.FinishOf(project, j));
        }

        return AtMost(missed, "more due dates that are missed");

        void Check(string? id, DueDate? date, int finish)
        {
            if (date is { LatenessCost: 0, Period: var due } && finish > due)
            {
                missed.Add(
                    $"{(id is null ? "The project" : Quote(id))} finishes {timeline.Between(due, finish)} after its " +
                    $"due date, {timeline.Finish(due)}.");
            }
        }
    }

    /// <summary>How much sooner early placement would end, at no cost.</summary>
    public static string? OnPlacement(Instance instance, Schedule schedule, Timeline timeline) =>
        (Placement.EarlyFinish(instance, schedule), instance.FinishOf(schedule)) is var (early, finish) &&
            early < finish
            ? $"At the same cost it could finish {timeline.Between(early, finish)} sooner, by " +
                $"{timeline.Finish(early)}. " +
                "To get that, set the project's placement to early."
            : null;
}
