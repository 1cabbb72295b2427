using Mmrcps.Engine.Generation;
using static Mmrcps.Engine.Tests.Sketch;

namespace Mmrcps.Engine.Tests.Generation;

public sealed class ForwardPassTests
{
    [Fact]
    public void Each_activity_takes_its_quickest_mode_and_the_first_place_with_room()
    {
        var project = Plan(
            [Crew(1)],
            Work(Way(5, demand: 1), Way(2, demand: 1)),
            Work(Way(1)).After(0, lag: 1),
            Work(Way(3, demand: 1)) with { EarliestStart = 1 });

        Assert.Equal([new(1, 0), new(0, 3), new(0, 2)], ForwardPass.Of(new(project)).Assignments);
    }

    [Fact]
    public void Pinned_work_keeps_its_room()
    {
        var project = Plan([Crew(1)], Work(Way(3, demand: 1)), Work(Way(2, demand: 1)) with { PinnedStart = 1 });

        Assert.Equal([new(0, 3), new(0, 1)], ForwardPass.Of(new(project)).Assignments);
    }
}
