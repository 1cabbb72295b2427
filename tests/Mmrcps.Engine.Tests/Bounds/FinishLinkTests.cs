using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Crashing;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Tests.Exact;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Bounds;

/// <summary>
/// On a calendar, a link to a finish with no lag lets that finish come sooner, by the days off between the two. Tiny
/// projects seldom have one, so here every link is one.
/// </summary>
public sealed class FinishLinkTests
{
    [Fact]
    public void No_bound_exceeds_the_optimum() => ForSeeds(1_500, (project, truth) =>
    {
        if (truth.Cost is { } optimum)
        {
            var reduction = Reduction.Of(new(project), Objective.Cost);
            var crasher = new Crasher(reduction, new(new WorkCounter(), 1 << 30), seed: 1, _ => { });

            Assert.InRange(LowerBound.Of(reduction), 0, optimum);
            Assert.InRange(crasher.Bound.Value, double.MinValue, optimum);
            Assert.InRange(LowerBound.Of(Reduction.Of(new(project), Objective.Makespan)), 0, truth.Makespan!.Value);
        }
    });

    [Fact]
    public void The_exact_model_proves_the_optimum() => ForSeeds(500, (project, truth) =>
        Assert.All(Enum.GetValues<Objective>(), objective =>
        {
            var outcome = ExactAlone.Solve(project, objective);
            Oracle.AssertProven(
                project, objective, truth.Optimum(objective), outcome.Status, outcome.Schedule, outcome.LowerBound);
        }));

    private static void ForSeeds(int count, Action<Project, BruteForce> check) => Oracle.ForSeeds(count, drawn =>
    {
        var activities = drawn.Project.Activities;
        if (activities.Any(activity => activity.Links.Any(link => !link.Calendar.IsAlways)))
        {
            var project = drawn.Project with
            {
                Activities = [.. activities.Select(a => a with { Links = [.. a.Links.Select(ToFinish)] })],
            };
            check(project, new(project));
        }
    });

    private static Link ToFinish(Link link) =>
        link with { Type = link.FromFinish ? LinkType.FinishToFinish : LinkType.StartToFinish, Lag = 0 };
}
