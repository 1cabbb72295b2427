using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Tests.Model;

/// <summary>Holds calendars to lists of every period.</summary>
public sealed class CalendarTests
{
    private const int Reach = 150;

    private static readonly int[] Times = [.. Enumerable.Range(-Reach, 2 * Reach)];

    [Fact]
    public void Counting_agrees_with_listing_every_period() => ForSeeds((calendar, works, _) =>
    {
        Assert.Equal(Times.Select(works), Times.Select(calendar.Works));
        Assert.Equal(0, calendar.Worked(0));
        Assert.Equal(Times.Where(works), Times.Where(works).Select(t => calendar.StartOf(calendar.Worked(t))));
        Assert.Equal(
            Times.Where(works),
            calendar.Stretches(new(-Reach, Reach))
                .SelectMany(stretch => Enumerable.Range(stretch.Start, stretch.Length)));
    });

    [Fact]
    public void Mirroring_and_combining_agree_with_it_too() => ForSeeds((calendar, works, random) =>
    {
        var (other, otherWorks) = Draw(random);

        Assert.Equal(Times.Select(t => works(39 - t)), Times.Select(calendar.Mirrored(40).Works));
        Assert.Equal(Times.Select(t => works(t) && otherWorks(t)), Times.Select(calendar.And(other).Works));
        Assert.Equal(Times.All(t => !works(t) || otherWorks(t)), calendar.IsWithin(other));
    });

    [Fact]
    public void The_range_of_a_length_holds_every_start() => ForSeeds((calendar, _, random) =>
    {
        var (project, work) = (Draw(random).Calendar, random.Next(1, 30));
        var lengths = Enumerable.Range(0, Reach).Select(new Timing(work, calendar).FirstFrom)
            .Select(span => project.WorkedWithin(span.Start, span.Finish)).ToList();

        var (least, most) =
            new Lengths(project, deadline: null).Of(new CompiledMode { Duration = work, Calendar = calendar });

        Assert.InRange(least, lengths.Min() - 7, lengths.Min());
        Assert.InRange(most, lengths.Max(), lengths.Max() + 7);
    });

    [Fact]
    public void Times_far_past_any_schedule_do_not_overflow()
    {
        var sparse = Calendar.Of([new(-10_080, -10_079), new(0, 1)], new(-10_080, 10_080), week: 10_080);

        Assert.Equal((Project.Never, -Project.Never), (sparse.StartOf(int.MaxValue), sparse.StartOf(-Project.Never)));
        Assert.Equal(148_810, sparse.Worked(Project.Never));
    }

    private static void ForSeeds(Action<Calendar, Func<int, bool>, Random> check)
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var (calendar, works) = Draw(random);
            check(calendar, works, random);
        }
    }

    private static (Calendar Calendar, Func<int, bool> Works) Draw(Random random)
    {
        var (sure, weeks, density) = (random.Next(7), random.Next(4), random.NextDouble());
        var week = Enumerable.Range(0, 7).Select(day => day == sure || random.NextDouble() < density).ToList();
        var exceptions = Enumerable.Range(0, 7 * weeks).Where(_ => random.Next(5) == 0).ToHashSet();
        bool Works(int t) => week[((t % 7) + 7) % 7] != exceptions.Contains(t);
        var periods = Enumerable.Range(-7, 7 * (weeks + 2)).Where(Works).Select(t => new Interval(t, t + 1));
        return (Calendar.Of(periods, new(-7, 7 * (weeks + 1)), week: 7), Works);
    }
}
