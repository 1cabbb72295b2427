using Mmrcps.Engine.Instances;
using Mmrcps.Testing;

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
        Assert.Equal(Times.Select(t => works(t) || otherWorks(t)), Times.Select(calendar.Or(other).Works));
        Assert.Equal(Times.All(t => !works(t) || otherWorks(t)), calendar.IsWithin(other));
    });

    [Fact]
    public void The_range_of_a_length_holds_every_start() => ForSeeds((calendar, _, random) =>
    {
        var (project, work) = (Draw(random).Calendar, random.Next(1, 30));
        var lengths = Enumerable.Range(0, Reach).Select(new Timing(work, calendar).FirstFrom)
            .Select(span => project.WorkedWithin(span.Start, span.Finish)).ToList();

        var (least, most) =
            new Lengths(project, Project.MaxPeriod).Of(new CompiledMode { Duration = work, Calendar = calendar });

        Assert.Equal((lengths.Min(), lengths.Max()), (least, most));

        var (from, count) = (random.Next(40), random.Next(1, 9));
        (least, most) = new Lengths(project, Project.MaxPeriod)
            .Of(new CompiledMode { Duration = work, Calendar = calendar }, new(from, from + count - 1));
        Assert.All(lengths.Slice(from, count), length => Assert.InRange(length, least, most));
    });

    [Fact]
    public void Spans_and_links_agree_with_stepping_through_the_periods() => ForSeeds((calendar, works, random) =>
    {
        var (time, duration, lag) = (random.Next(-30, 60), random.Next(6), random.Next(-5, 6));
        var (timing, (rest, restWorks)) = (new Timing(duration, calendar), Draw(random));
        var spans = Times.Where(works).Select(start => new Interval(start, duration == 0 ? start
            : Times.Where(t => t >= start && works(t)).Skip(duration - 1).FirstOrDefault(Reach) + 1)).ToList();
        Assert.Equal(spans.First(span => span.Start >= time), timing.FirstFrom(time));
        Assert.Equal(spans.Last(span => span.Finish <= time), timing.LastUntil(time));
        Assert.Equal(spans.First(span => span.Finish >= time).Start, timing.StartToFinishFrom(time));
        Assert.Equal(spans.Last(span => span.Start <= time).Finish, timing.FinishToStartBy(time));

        int Count(int until) => Times.Count(t => t < until && works(t));
        bool Holds(int theirs, int ours) =>
            Count(Times.FirstOrDefault(t => t >= ours && restWorks(t), Reach)) >= Count(theirs) + lag;
        var arc = Arc.Of(new Link(0, LinkType.FinishToFinish, lag) { Calendar = calendar, Rest = rest });
        var mirrored = arc.Mirrored(one => one.Mirrored(0));
        Assert.Equal(Times.First(ours => Holds(time, ours)), arc.Earliest(0, time));
        Assert.Equal(Times.Last(theirs => Holds(theirs, time)), arc.Latest(0, time));
        Assert.Equal(
            (-arc.Latest(0, time), -arc.Earliest(0, time)), (mirrored.Earliest(-time, 0), mirrored.Latest(-time, 0)));
    });

    [Fact]
    public void A_far_holiday_takes_no_more_room_than_a_near_one()
    {
        var (far, other) = (Weeks.Of("xxxxx..", 3, 350_000_000), Weeks.Of("xxxxxx.", 8));

        Assert.Equal((3, 5), (far.Table!.Size, far.And(other).Mirrored(99).Table!.Size));
        Assert.Equal((249_999_999, 350_000_001), (far.Worked(350_000_001), far.NextWork(350_000_000)));
    }

    [Fact]
    public void Times_far_past_any_schedule_do_not_overflow()
    {
        var sparse = Calendar.Of(new(10_080, period => period == 0), []);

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

    /// <summary>A week, and runs of periods that are all worked or all off, on either side of period 0.</summary>
    private static (Calendar Calendar, Func<int, bool> Works) Draw(Random random)
    {
        var (sure, density) = (random.Next(7), random.NextDouble());
        var week = Enumerable.Range(0, 7).Select(day => day == sure || random.NextDouble() < density).ToList();
        var edges = Enumerable.Range(0, 2 * random.Next(8)).Select(_ => random.Next(-20, 50)).Order().Chunk(2);
        var departures = edges.Select(pair => new Departure(pair[0], pair[1], random.Next(2) == 0)).ToList();
        bool Works(int t) => departures.Where(one => one.Start <= t && t < one.Finish).Select(one => one.Works)
            .FirstOrDefault(week[((t % 7) + 7) % 7]);
        return (Calendar.Of(new(7, period => week[period]), departures), Works);
    }
}
