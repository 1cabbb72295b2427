using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Generation;

/// <summary>A few valid schedules of each tiny project, drawn at random from all that it has.</summary>
internal static class SomeSchedules
{
    /// <param name="count">How many projects.</param>
    /// <param name="check">Gets a project, one of its schedules, and all of them.</param>
    /// <param name="change">Alters each project first.</param>
    /// <param name="draw">Gives the project for a seed, if not the usual one.</param>
    public static void ForSeeds(
        int count,
        Action<Project, Schedule, List<Schedule>> check,
        Func<Project, Project>? change = null,
        Func<int, Project>? draw = null)
    {
        var checks = 0;
        if (draw is null)
        {
            Oracle.ForSeeds(count, CheckSome);
        }
        else
        {
            Oracle.ForSeeds(count, draw, CheckSome);
        }

        Assert.True(checks > count / (draw is null ? 1 : 2), $"Only {checks} schedules were checked.");

        void CheckSome(BruteForce truth)
        {
            var (project, all) = (change?.Invoke(truth.Project) ?? truth.Project, new List<Schedule>());
            _ = new BruteForce(project with { Deadline = Math.Min(project.Deadline ?? 8, 8) }, (one, _, _) =>
                all.Add(one));
            foreach (var schedule in all.Count == 0 ? [] : new Random(truth.Seed).GetItems([.. all], 3))
            {
                check(project, schedule, all);
                checks++;
            }
        }
    }
}
