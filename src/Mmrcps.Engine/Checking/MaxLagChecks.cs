using Violations = System.Collections.Immutable.ImmutableArray<Mmrcps.Engine.Violation>.Builder;

namespace Mmrcps.Engine.Checking;

/// <summary>Maximum lags. A breach gives the distance that the schedule has, against the lag.</summary>
internal static class MaxLagChecks
{
    public static void Check(Project project, Schedule schedule, Violations found)
    {
        for (var j = 0; j < project.Activities.Length; j++)
        {
            foreach (var lag in project.Activities[j].MaxLags)
            {
                var theirs = lag.Since ?? EndOf(lag.Other, lag.FromFinish);
                var distance = (long)lag.Calendar.Worked(EndOf(j, lag.ToFinish)) - lag.Calendar.Worked(theirs);
                if (distance > lag.Lag)
                {
                    found.Add(new(ViolationKind.MaxLag, distance, lag.Lag) { Activity = j, MaxLag = lag });
                }
            }
        }

        int EndOf(int j, bool isFinish) => isFinish ? schedule.FinishOf(project, j) : schedule[j].Start;
    }
}
