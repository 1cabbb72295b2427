using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Crashing;
using Mmrcps.Engine.Primitives;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Crashing;

public sealed class BranchBoundTests
{
    [Fact]
    public void The_bound_never_exceeds_the_optimum_and_branching_often_raises_it()
    {
        var raised = 0;
        Oracle.ForSeeds(1_500, truth =>
        {
            if (truth.Cost is { } optimum && Bounds(truth.Project) is var (first, last))
            {
                Assert.True(last <= optimum, $"{last} is above {optimum}");
                raised += Tolerance.IsBelow(first, last) ? 1 : 0;
            }
        });

        Assert.InRange(raised, 10, int.MaxValue);
    }

    [Theory]
    [InlineData(1, 15)]
    [InlineData(2, 10)]
    public void Three_jobs_that_queue_for_a_crew_are_bounded_by_their_queue(int capacity, int finish)
    {
        Activity[] jobs = [.. "abc".Select(id => new Activity($"{id}", [new("only", 5, 0, [new(0, 1)])], []))];
        var project = new Project([new("crew", ResourceKind.Renewable, capacity)], [.. jobs]) { Overhead = 100 };

        var (first, last) = Bounds(project);

        Assert.Equal(500, first, 0.01);
        Assert.Equal(100 * finish, last, 0.01);
    }

    [Fact]
    public void Work_on_two_calendars_may_overlap_without_forming_a_forbidden_set()
    {
        var (odd, even) = (Weeks.Of("x.x.x.."), Weeks.Of(".x.x.x."));
        Activity[] jobs = [.. new[] { odd, even }.Select((calendar, j) =>
            new Activity($"{j}", [new("only", 3, 0, [new(0, 1)]) { Calendar = calendar }], []))];
        var project = new Project([new("crew", ResourceKind.Renewable, 1)], [.. jobs]) { Overhead = 100 };

        Assert.InRange(Bounds(project).Last, 499, 600);
    }

    /// <summary>The bound before any branching, and after all that gains.</summary>
    private static (double First, double Last) Bounds(Project project)
    {
        var branches = new BranchBound(Reduction.Of(new(project), Objective.Cost));
        var budget = new SearchBudget(new WorkCounter(), 1 << 30);
        branches.Step(budget);
        var first = branches.Value;
        while (branches.IsGaining)
        {
            branches.Step(budget);
        }

        return (first, branches.Value);
    }
}
