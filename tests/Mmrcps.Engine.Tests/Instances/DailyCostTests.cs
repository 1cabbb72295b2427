using Mmrcps.Engine.Instances;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Instances;

public sealed class DailyCostTests
{
    [Theory]
    [InlineData("xxxxx..", 1, false)]
    [InlineData("..xxxxx", 1, true)]
    [InlineData("x.xx.x.x.x....", 2, false)]
    [InlineData("xxxxxxxxxxxx..", 2, false)]
    public void The_line_that_bounds_take_is_never_above_the_cost_and_keeps_near_it(
        string week, int ticksADay, bool onlyWorkIsPeriods)
    {
        var ticks = Weeks.Of(week, 8, 12, 13, 27);
        var (periods, calendar) = onlyWorkIsPeriods ? (ticks, Calendar.Always) : (Calendar.Always, ticks);
        foreach (var firstDay in Enumerable.Range(-9, 20))
        {
            var cost = DailyCost.Of(new(periods, ticksADay, firstDay), price: 10, calendar);

            Assert.All(Enumerable.Range(0, 200), finish => Assert.InRange(
                cost.At(calendar.Worked(finish)), cost.Of(finish, calendar) - 120, cost.Of(finish, calendar) + 1e-9));
        }
    }
}
