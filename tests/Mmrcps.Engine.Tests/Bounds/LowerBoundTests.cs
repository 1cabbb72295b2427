using Mmrcps.Engine.Bounds;

namespace Mmrcps.Engine.Tests.Bounds;

public sealed class LowerBoundTests
{
    [Fact]
    public void No_bound_exceeds_the_optimum_and_most_reach_it()
    {
        var (bounds, tight) = (0, 0);
        Oracle.ForSeeds(1_500, (truth, objective) =>
        {
            if (truth.Optimum(objective) is { } optimum)
            {
                var reduction = Reduction.Of(new(truth.Project), objective);
                Assert.Null(reduction.Cause);
                var bound = LowerBound.Of(reduction);
                Assert.InRange(bound, 0, optimum);
                (bounds, tight) = (bounds + 1, tight + (bound >= optimum * (1 - 1e-6) ? 1 : 0));
            }
        });
        Assert.InRange(tight, bounds * 3 / 4, bounds);
    }
}
