using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Generation;
using static Mmrcps.Engine.Tests.Sketch;

namespace Mmrcps.Engine.Tests.Generation;

public sealed class EarlyPlacementTests
{
    [Fact]
    public void Afterwards_no_activity_could_start_sooner_alone_at_no_cost() =>
        SomeSchedules.ForSeeds(600, (project, late, _) =>
        {
            var early = EarlyPlacement.Of(new(project), late);

            var cost = Objective.Cost.ValueOf(project, early);
            Assert.Empty(Checker.Check(project, early));
            Assert.InRange(cost, 0, Objective.Cost.ValueOf(project, late) + 1e-9);
            Assert.InRange(early.Finish(project), 0, late.Finish(project));
            Assert.DoesNotContain(
                from j in Enumerable.Range(0, project.Activities.Length)
                from start in Enumerable.Range(0, early[j].Start)
                select new Schedule(early.Assignments.SetItem(j, early[j] with { Start = start })),
                sooner => Checker.Check(project, sooner).IsEmpty &&
                    Objective.Cost.ValueOf(project, sooner) <= cost + 1e-9);
        });

    [Fact]
    public void Held_work_moves_forward_together_with_the_handover()
    {
        var project = Plan([], Work(Way(2)) with { EarliestStart = 1 }, Work(Way(3)).After(0), Work(Way(1)));

        var early = EarlyPlacement.Of(new(project), new([new(0, 20), new(0, 22), new(0, 24)]));

        Assert.Equal([1, 3, 5], early.Assignments.Select(assignment => assignment.Start));
    }
}
