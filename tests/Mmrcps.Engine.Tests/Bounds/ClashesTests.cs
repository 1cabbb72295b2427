using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Instances;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Bounds;

public sealed class ClashesTests
{
    [Fact]
    public void Every_project_that_they_refute_has_no_schedule()
    {
        var refuted = Enumerable.Range(0, 6_000).Select(TinyProject.DrawTimed).Where(project =>
            new Instance(project) is var instance && LagCycle.Find(instance) is null &&
            Clashes.Find(instance) is not null).ToList();

        Assert.InRange(refuted.Count, 40, int.MaxValue);
        Assert.All(refuted, project => Assert.Null(new BruteForce(project).Optimum(Objective.Makespan)));
    }
}
