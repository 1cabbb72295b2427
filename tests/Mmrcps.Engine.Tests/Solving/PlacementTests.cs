using Mmrcps.Engine.Solving;
using static Mmrcps.Engine.Tests.Sketch;

namespace Mmrcps.Engine.Tests.Solving;

public sealed class PlacementTests
{
    [Theory]
    [InlineData(0, 9, 9, 4)]
    [InlineData(0, 8, 9, 0)]
    [InlineData(0, 9, 5, 0)]
    [InlineData(1, 9, 9, 0)]
    public void A_plan_stays_where_its_baseline_has_it_if_that_costs_nothing(
        double overhead, int projectDue, int firstDue, int start)
    {
        var project = Plan([], Work(Way(2)) with { Due = new(firstDue, 5, 0) }, Work(Way(3)).After(0)) with
        {
            Deadline = 20,
            Overhead = overhead,
            Due = new(projectDue, 5, 0),
        };
        var options = new SolveOptions { Baseline = [new(0, 4), new(0, 6)] };

        var placed = Placement.Of(new(project), new([new(0, 1), new(0, 3)]), options);

        Assert.Equal([start, start + 2], placed.Assignments.Select(assignment => assignment.Start));
    }
}
