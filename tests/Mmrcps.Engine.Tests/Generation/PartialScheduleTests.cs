using Mmrcps.Engine.Generation;
using Mmrcps.Testing;
using static Mmrcps.Engine.Tests.Sketch;

namespace Mmrcps.Engine.Tests.Generation;

public sealed class PartialScheduleTests
{
    [Theory]
    [InlineData("xxxxxxx", "xxxxxxx")]
    [InlineData("xxxxx..", "xxxxx..")]
    [InlineData("xxxxx..", "xxxxxx.")]
    [InlineData("xxxxxxx", "xxxxx..")]
    public void A_mode_that_needs_more_than_there_ever_is_fits_nowhere_in_either_direction(string own, string other)
    {
        var project = Plan(
            [Crew(2)],
            Work(Way(3, demand: 5) with { Calendar = Weeks.Of(own) }),
            Work(Way(3, demand: 1) with { Calendar = Weeks.Of(other) }));
        var schedule = new PartialSchedule(new(project));

        Assert.InRange(schedule.FirstFit(0, start: 0).Start, Project.Never, int.MaxValue);
        Assert.InRange(schedule.LastFit(0, finish: 20).Start, int.MinValue, -Project.Never);
    }
}
