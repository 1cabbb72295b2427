using Mmrcps.Engine.Checking;

namespace Mmrcps.Engine.Tests.Checking;

public sealed class CheckerTests
{
    private static readonly Resource Crew = new("crew", ResourceKind.Renewable, 3);
    private static readonly Activity First =
        new("first", [new("work", 4, 0, [new(0, 2)], Partner: 0), new("skip", 0, 0, [new(0, 9)])], []);
    private static readonly Activity Second = new("second", [new("work", 3, 0, [new(0, 2)], Partner: 1)], []);
    private static readonly Project Plain = new([Crew], [First, Second]) { Partners = [new("p", 0), new("q", 0)] };

    [Theory]
    [InlineData(Project.Never, 2)]
    [InlineData(0, 100_000_000)]
    public void An_overload_on_a_calendar_is_found_in_few_steps_however_late_or_long(int start, int duration)
    {
        var calendar = Testing.Weeks.Of(".xx.");
        var mode = new Mode("1", duration, 0, [new(0, 2)]) { Calendar = calendar };
        var project = new Project([new("crew", ResourceKind.Renewable, 1)], [new("a", [mode], [])]);

        var found = Checker.Check(project, new([new(0, start)]));

        Assert.InRange(found.Count(violation => violation.Kind == ViolationKind.Capacity), 1, 50_000);
    }

    // The predecessor occupies [10, 14), and the successor lasts 3.
    [Theory]
    [InlineData("FinishToStart", 0, 14)]
    [InlineData("FinishToStart", -6, 8)]
    [InlineData("StartToStart", 2, 12)]
    [InlineData("FinishToFinish", 1, 12)]
    [InlineData("StartToFinish", -2, 5)]
    public void A_link_holds_from_its_earliest_start_and_not_before(string type, int lag, int earliest)
    {
        var link = new Link(0, Enum.Parse<LinkType>(type), lag);
        var project = new Project([Crew with { Capacity = 4 }], [First, Second with { Links = [link] }]);

        Assert.Empty(Checker.Check(project, Starts(10, earliest)));
        var broken = Assert.Single(Checker.Check(project, Starts(10, earliest - 1)));
        Assert.Equal((ViolationKind.Link, 1, link, 1),
            (broken.Kind, broken.Activity, broken.Link, broken.Limit - broken.Actual));
    }

    [Fact]
    public void Every_broken_constraint_is_listed()
    {
        var project = Plain with
        {
            Deadline = 6,
            MaxPartners = 1,
            Resources = [Crew with { Kind = ResourceKind.Nonrenewable }],
            Activities =
                [First with { PinnedMode = 1, PinnedStart = 0 }, Second with { EarliestStart = 5, LatestFinish = 5 }],
        };

        Violation[] expected =
        [
            new(ViolationKind.EarliestStart, -1, 0) { Activity = 0 },
            new(ViolationKind.PinnedMode, 0, 1) { Activity = 0 },
            new(ViolationKind.PinnedStart, -1, 0) { Activity = 0 },
            new(ViolationKind.EarliestStart, 4, 5) { Activity = 1 },
            new(ViolationKind.LatestFinish, 7, 5) { Activity = 1 },
            new(ViolationKind.Deadline, 7, 6) { Activity = 1 },
            new(ViolationKind.Budget, 4, 3) { Resource = 0 },
            new(ViolationKind.PartnerCap, 2, 1),
        ];
        Assert.Equal(expected, Checker.Check(project, Starts(-1, 4)));
    }

    [Fact]
    public void Work_may_start_as_other_work_finishes_but_not_overlap_it()
    {
        Assert.Empty(Checker.Check(Plain, Starts(3, 0)));
        Assert.Equal(
            new(ViolationKind.Capacity, 4, 3) { Resource = 0, Interval = new(2, 4) },
            Assert.Single(Checker.Check(Plain, Starts(0, 2))));
    }

    [Fact]
    public void A_milestone_spends_a_budget_but_holds_no_capacity()
    {
        var schedule = new Schedule([new(1, 1), new(0, 0)]);
        var budgeted = Plain with { Resources = [Crew with { Kind = ResourceKind.Nonrenewable }] };

        Assert.Empty(Checker.Check(Plain, schedule));
        Assert.Equal(11, Assert.Single(Checker.Check(budgeted, schedule)).Actual);
    }

    [Fact]
    public void Use_has_one_step_for_each_change_of_use_or_capacity()
    {
        var project = Plain with
        {
            Resources = [Crew with { Changes = [new(0, 2), new(3, 2), new(7, 0), new(9, 1), new(50, 7)] }],
        };

        var use = ResourceUse.Of(project, Starts(2, 8)).Single();

        Assert.Equal([new(2, 6, 2, 2), new(6, 7, 0, 2), new(7, 8, 0, 0), new(8, 9, 2, 0), new(9, 11, 2, 1)],
            use.Steps.ToArray());
        Assert.Equal(2, use.Peak);
        Assert.Equal([new Interval(8, 9), new Interval(9, 11)], Checker.Check(project, Starts(2, 8))
            .Select(broken => broken.Interval));
    }

    [Fact]
    public void Extreme_times_and_amounts_do_not_wrap_round()
    {
        var greedy = Second with { Modes = [new("all", 3, 0, [new(0, int.MaxValue)])] };
        var linked = new Project([Crew], [First, Second with { Links = [new(0)] }]) { Deadline = 9 };

        Assert.Equal(
            [(ViolationKind.Deadline, int.MaxValue + 4L), (ViolationKind.EarliestStart, int.MinValue),
                (ViolationKind.Link, int.MinValue)],
            Checker.Check(linked, Starts(int.MaxValue, int.MinValue)).Select(broken => (broken.Kind, broken.Actual)));
        Assert.Equal(2L * int.MaxValue, Checker.Check(new([Crew], [greedy, greedy]), Starts(0, 0)).Single().Actual);
    }

    private static Schedule Starts(int first, int second) => new([new(0, first), new(0, second)]);
}
