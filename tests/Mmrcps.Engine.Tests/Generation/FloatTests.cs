using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Generation;
using static Mmrcps.Engine.Tests.Sketch;

namespace Mmrcps.Engine.Tests.Generation;

/// <summary>Each float is held to what moving the activity shows, on random valid schedules.</summary>
public sealed class FloatTests
{
    [Fact]
    public void Free_float_is_how_far_an_activity_slides_alone() =>
        SomeSchedules.ForSeeds(500, (project, schedule, _) =>
        {
            var floats = Floats.Of(new(project), schedule);

            Assert.Equal(floats.Select((_, j) => Slide(project, schedule, j)), floats.Select(f => f.Free));
        });

    [Fact]
    public void Total_float_can_be_used_with_only_later_work_shifted() =>
        SomeSchedules.ForSeeds(500, (project, schedule, all) =>
        {
            foreach (var (j, (free, total, _)) in Floats.Of(new(project), schedule).Index())
            {
                var calendar = schedule.ModeOf(project, j).Calendar;
                Assert.InRange(total, free, int.MaxValue);
                Assert.Contains(all, other => IsDelayOf(project, schedule, other) &&
                    calendar.WorkedWithin(schedule[j].Start, other[j].Start) == total);
            }
        });

    [Fact]
    public void With_no_resources_total_float_is_the_most_that_any_delay_allows() => SomeSchedules.ForSeeds(
        500,
        (project, schedule, all) => Assert.Equal(
            project.Activities.Select((_, j) => all.Where(other => IsDelayOf(project, schedule, other))
                .Max(other => schedule.ModeOf(project, j).Calendar.WorkedWithin(schedule[j].Start, other[j].Start))),
            Floats.Of(new(project), schedule).Select(f => f.Total)),
        WithAmpleResources);

    [Fact]
    public void With_no_resources_work_is_critical_if_no_schedule_of_the_same_extent_moves_it() =>
        SomeSchedules.ForSeeds(
            500,
            (project, schedule, all) =>
            {
                var start = schedule.Assignments.Where((_, j) => project.Activities[j].PinnedStart is null)
                    .Select(assignment => assignment.Start).DefaultIfEmpty().Min();
                bool IsSooner(Assignment its, int j) => its.Mode == schedule[j].Mode &&
                    its.Start <= schedule[j].Start && its.Start >= Math.Min(start, schedule[j].Start);
                var others = all.FindAll(other =>
                    IsDelayOf(project, schedule, other) || other.Assignments.Select(IsSooner).All(sooner => sooner));
                Assert.Equal(
                    project.Activities.Select((_, j) => others.TrueForAll(other =>
                        schedule.ModeOf(project, j).Calendar.WorkedWithin(schedule[j].Start, other[j].Start) == 0)),
                    Floats.Of(new(project), schedule).Select(f => f.IsCritical));
            },
            WithAmpleResources);

    [Fact]
    public void A_crew_passes_float_along_its_queue()
    {
        var project = Plan([Crew(1)], Work(Way(2, 1)), Work(Way(3, 1)), Work(Way(9)));

        var floats = Floats.Of(new(project), new([new(0, 0), new(0, 2), new(0, 0)]));

        Assert.Equal([new(0, 4, false), new(4, 4, false), new(0, 0, true)], floats);
    }

    [Fact]
    public void Work_that_competes_for_the_same_room_is_not_critical()
    {
        // Either of the first two can slip a period beside the third, if its successor slips too.
        var project = Plan(
            [Crew(2)], Work(Way(1, 1)), Work(Way(1, 1)), Work(Way(2, 1)) with { PinnedStart = 1 },
            Work(Way(1)).After(0), Work(Way(1)).After(1));

        var floats = Floats.Of(new(project), new([new(0, 0), new(0, 0), new(0, 1), new(0, 1), new(0, 1)]));

        Assert.Equal([1, 1, 0, 1, 1], floats.Select(f => f.Total));
    }

    private static Project WithAmpleResources(Project project) =>
        project with { Resources = [.. project.Resources.Select(r => r with { Capacity = 99, Changes = [] })] };

    private static bool IsDelayOf(Project project, Schedule schedule, Schedule other) =>
        other.Finish(project) == schedule.Finish(project) &&
        schedule.Assignments.Zip(other.Assignments)
            .All(pair => pair.First.Mode == pair.Second.Mode && pair.First.Start <= pair.Second.Start);

    private static int Slide(Project project, Schedule schedule, int j)
    {
        var (mode, last) = (schedule.ModeOf(project, j), schedule);
        for (var start = schedule[j].Start + 1; ; start++)
        {
            var moved = new Schedule(schedule.Assignments.SetItem(j, schedule[j] with { Start = start }));
            if (!(mode.Duration > 0 ? mode.Calendar : mode.Moments).Works(start))
            {
                continue;
            }

            if (moved.Finish(project) > schedule.Finish(project) || !Checker.Check(project, moved).IsEmpty)
            {
                return Enumerable.Range(schedule[j].Start, last[j].Start - schedule[j].Start)
                    .Count(mode.Calendar.Works);
            }

            last = moved;
        }
    }
}
