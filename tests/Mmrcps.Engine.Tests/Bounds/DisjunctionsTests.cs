using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Instances;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Bounds;

public sealed class DisjunctionsTests
{
    [Fact]
    public void Every_project_that_they_rule_out_has_no_schedule()
    {
        var refuted = Enumerable.Range(0, 5_000).Select(HeldTogether).Where(project =>
            new Instance(project) is var instance && LagCycle.Find(instance) is null &&
            Disjunctions.Find(instance) is not null).ToList();

        Assert.InRange(refuted.Count, 100, int.MaxValue);
        Assert.All(refuted, project => Assert.Null(new BruteForce(project).Makespan));
    }

    /// <summary>A ring of short maximum lags goes through all the work, and each mode needs most of one crew.</summary>
    private static Project HeldTogether(int seed)
    {
        var (project, random) = (TinyProject.Draw(seed), new Random(seed));
        var crew = project.Resources.Length;
        MaxLag ToNext(int j) => new((j + 1) % project.Activities.Length, (LinkType)random.Next(4), random.Next(4))
        {
            Calendar = project.Calendar,
        };
        return project with
        {
            Resources = project.Resources.Add(new("crew", ResourceKind.Renewable, 4)),
            Activities = [.. project.Activities.Select((activity, j) => activity.IsFinished ? activity : activity with
            {
                Modes = [.. activity.Modes.Select(
                    mode => mode with { Demands = mode.Demands.Add(new(crew, random.Next(2, 5))) })],
                MaxLags = [ToNext(j)],
            })],
        };
    }
}
