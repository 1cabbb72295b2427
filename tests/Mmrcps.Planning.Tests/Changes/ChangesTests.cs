using Mmrcps.Planning.Requests;
using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests.Changes;

public sealed class ChangesTests
{
    private const string Before = """
        calendar: { startDate: '2027-03-01' }, activities: [
          { id: 'dig', modes: [{ duration: 5 }] },
          { id: 'pour', predecessors: ['dig'], modes: [{ duration: 5 }] },
          { id: 'cure', predecessors: ['pour'], modes: [{ duration: 2 }] },
          { id: 'frame', predecessors: ['cure'], modes: [{ duration: 10 }] },
          { id: 'fence', modes: [{ duration: 3 }] }]
        """;

    [Fact]
    public void Each_kind_of_change_is_charged_with_its_own_days()
    {
        var response = Compare(ProjectOf(Before), ProjectOf("""
            calendar: { startDate: '2027-03-01'}, statusDate: '2027-03-08', activities: [
              { id: 'dig', modes: [{ duration: 5 }],
                  progress: { actualStartDate: '2027-03-03', remainingDuration: 7 } },
              { id: 'pour', predecessors: ['dig'], modes: [{ duration: 11 }] },
              { id: 'test', predecessors: ['pour'], modes: [{ duration: 5 }] },
              { id: 'frame', links: [{ predecessor: 'test' }, { predecessor: 'pour', lag: 8 }],
                  modes: [{ duration: 10 }],
                earliestStartDate: '2027-04-19' },
              { id: 'fence', modes: [{ duration: 4 }] }]
            """));

        Assert.Equal(
            [
                (ChangeKind.Progress, 7, "dig"), (ChangeKind.Duration, 6, "pour"), (ChangeKind.Constraint, 4, "frame"),
                (ChangeKind.NewWork, 3, "test"), (ChangeKind.Link, 3, "frame"),
            ],
            response.Causes.Select(cause => (cause.Kind, cause.Periods, string.Concat(cause.ActivityIds))));
        Assert.Equal("'pour' now takes 11 working days, not 5 working days", response.Causes[1].Summary);
        Assert.Equal(["dig", "pour", "cure", "frame"], response.OldUpdate.DrivingPath);
        Assert.Equal(["frame"], response.NewUpdate.DrivingPath);
    }

    [Fact]
    public void A_new_holiday_is_charged_to_the_calendar()
    {
        var after = ProjectOf(Before);
        after.Calendar.Holidays.Add("2027-03-10");

        var cause = Assert.Single(Compare(ProjectOf(Before), after).Causes);

        Assert.Equal((ChangeKind.Calendar, 1), (cause.Kind, cause.Periods));
    }

    [Fact]
    public void Work_that_was_removed_is_a_gain()
    {
        var after = ProjectOf(Before);
        after.Activities.RemoveAt(2);
        after.Activities[2].Predecessors[0] = "pour";

        var cause = Assert.Single(Compare(ProjectOf(Before), after).Causes);

        Assert.Equal((ChangeKind.RemovedWork, -2, "'cure' was removed"), (cause.Kind, cause.Periods, cause.Summary));
    }

    [Theory]
    [InlineData("2027-03-08", 5)]
    [InlineData("2027-02-22", -5)]
    public void A_new_start_date_is_a_constraint(string start, int days)
    {
        var after = ProjectOf(Before);
        after.Calendar.StartDate = start;

        var cause = Assert.Single(Compare(ProjectOf(Before), after).Causes);

        Assert.Equal((ChangeKind.Constraint, days, $"The project now starts on {start}"),
            (cause.Kind, cause.Periods, cause.Summary));
    }

    [Fact]
    public void A_plan_in_days_can_be_compared_with_one_in_hours()
    {
        var after = ProjectOf(Before);
        after.Calendar.MergeFrom(
            new Calendar { PeriodMinutes = 60, Hours = { new WorkingHours { From = "08:00", Until = "16:00" } } });
        after.Activities.ToList().ForEach(activity => activity.Modes[0].Duration *= 8);
        after.Activities[1].Modes[0].Duration += 24;

        var (longer, shorter) = (Compare(ProjectOf(Before), after), Compare(after, ProjectOf(Before)));

        Assert.Equal((ChangeKind.Duration, 24), (Assert.Single(longer.Causes).Kind, longer.FinishChange));
        Assert.Equal((ChangeKind.Duration, -3), (Assert.Single(shorter.Causes).Kind, shorter.FinishChange));
    }

    [Fact]
    public void The_causes_add_up_to_the_slip_between_any_two_projects() => ProofTests.ForSeeds(400, seed =>
    {
        var (one, other) = (RandomRequest.Draw(seed, activities: 8), RandomRequest.Draw(seed + 1, activities: 7));
        Assert.Empty(Compare(one, one).Causes);
        if (one.Calendar is null != other.Calendar is null)
        {
            return;
        }

        // With the ids the other way round, links are reversed too.
        other.Activities.ToList().ForEach(activity => Rename(activity, seed % 2 == 0));
        other.Groups.ToList().ForEach(group => group.Links.Clear());
        var response = Compare(one, other);

        var timeline = new ProjectReader(other, new()).Dates.Timeline;
        var was = Planning.Dates.Moment.Parse(response.OldUpdate.FinishDate) is { } day
            ? timeline.Signed(day, isEnd: true)
            : response.OldUpdate.Finish;
        Assert.Equal(timeline.Work.WorkedWithin(was, response.NewUpdate.Finish), response.FinishChange);
        Assert.Equal(response.FinishChange, response.Causes.Sum(cause => cause.Periods));
    });

    [Fact]
    public void A_fault_says_which_project_it_is_in() => Assert.Equal(
        "new_project.activities[0].modes",
        Assert.Throws<InvalidRequestException>(() => Compare(ProjectOf(Before), ProjectOf("activities: [{ id: 'a' }]")))
            .Faults[0].Path);

    private static void Rename(Activity activity, bool reverses)
    {
        string Of(string id) => reverses ? $"a{9 - (id[1] - '0')}" : id;
        activity.Id = Of(activity.Id);
        activity.Links.ToList().ForEach(link => link.Predecessor = Of(link.Predecessor));
    }

    private static ChangesResponse Compare(Project old, Project next) =>
        UpdateComparison.Run(new() { OldProject = old, NewProject = next }, TestContext.Current.CancellationToken);
}
