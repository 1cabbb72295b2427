using Mmrcps.Planning.Requests;
using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests;

public class VerificationTests
{
    [Fact]
    public void A_valid_schedule_is_priced_from_dates_alone()
    {
        var response = Verify(
            $"{March}, {Pair}, holdingCostRate: 0.1",
            "totalCost: 360.004, activities: [{ activityId: 'pour', startDate: '2027-03-04' }, { activityId: 'dig' }]");

        Assert.True(response.Valid);
        Assert.Equal((360, "2027-03-08"), (response.Schedule.TotalCost, response.Schedule.FinishDate));
    }

    [Fact]
    public void Each_broken_constraint_is_listed_in_the_planners_terms()
    {
        var response = Verify(
            $$"""
            {{March}}, deadline: 2, maxPartners: 0, partners: [{ id: 'acme' }],
            resources: [{ id: 'crew', capacity: 3 }, { id: 'cash', kind: 2, capacity: 1 }],
            activities: [
              { id: 'dig', earliestStart: 1, pin: { modeId: 'slow', start: 1 },
                modes: [{ id: 'fast', duration: 2, fixedCost: 7, demands: { crew: 2 } }, { id: 'slow', duration: 4 }] },
              { id: 'pour', latestFinish: 3, links: [{ predecessor: 'dig', type: 2, lag: 2 }],
                modes: [{ duration: 3, demands: { crew: 2, cash: 2 }, partnerId: 'acme' }] }]
            """,
            """
            totalCost: 5, activities: [
              { activityId: 'dig', modeId: 'fast', start: 0, finish: 1 },
                { activityId: 'pour', start: 1, startDate: '2027-03-03' }]
            """);

        Assert.Equal(
            [
                "Duration: 'dig' is given 1 working day, but mode 'fast' takes 2.",
                "Duration: 'pour' is said to start on '2027-03-03', but by the calendar it is 2027-03-02.",
                "EarliestStart: 'dig' starts 1 working day before its earliest start, 2027-03-02.",
                "Pin: 'dig' is pinned to mode 'slow', but is in 'fast'.",
                "Pin: 'dig' is pinned to 2027-03-02, but starts 1 working day earlier.",
                "LatestFinish: 'pour' finishes 1 working day after its latest finish, 2027-03-04.",
                "Deadline: 'pour' finishes 2 working days after the deadline, 2027-03-02.",
                "Link: 'pour' is 1 working day too early for its link: " +
                "it cannot start until 2 working days after 'dig' starts.",
                "Capacity: 'crew' is overloaded on 2027-03-02: 4 needed by 'dig' and 'pour', 3 available.",
                "Budget: The budget 'cash' is overspent: 2 used of 1.",
                "PartnerCap: The plan engages 1 partner, and the cap is 0.",
                "Cost: The stated cost is 5.00, but it costs 7.00.",
            ],
            response.Violations.Select(violation => $"{violation.Kind}: {violation.Message}"));
        Assert.Equal((false, 12, 7), (response.Valid, response.ViolationCount, response.Schedule.TotalCost));
    }

    [Fact]
    public void An_incomplete_schedule_is_checked_as_far_as_it_goes()
    {
        var project = Many(5, (activity, j) => activity.Predecessors.Add(j == 0 ? [] : [$"a{j - 1}"]));
        var schedule = ScheduleOf("""
            activities: [{ activityId: 'A0' }, { activityId: 'a1', modeId: 'x' }, { activityId: 'a2' },
              { activityId: 'a3' },
              { activityId: 'a4', start: 1 }, { activityId: 'a4' }]
            """);

        var response = Verification.Run(new() { Project = project, Schedule = schedule });

        Assert.Null(response.Schedule);
        Assert.Equal(
            [
                "'A0' is not in the project. Did you mean 'a0'?",
                "'a1' has no mode 'x': it has '1'.",
                "'a4' is in the schedule more than once.",
                "'a0' is missing from the schedule.",
                "'a3' is 1 period too early for its link: it cannot start until 'a2' finishes.",
            ],
            response.Violations.Select(violation => violation.Message));
    }

    [Fact]
    public void Violations_past_the_limit_are_counted()
    {
        var response = Verification.Run(new() { Project = Many(3_000), Schedule = new() });

        Assert.Equal((1_000, 3_000), (response.Violations.Count, response.ViolationCount));
    }

    [Fact]
    public void The_widest_starts_are_priced_without_overflow()
    {
        var response = Verify(
            $"{Pair}, holdingCostRate: 1",
            "activities: [{ activityId: 'dig', start: -500000000 }, { activityId: 'pour', start: 1000000000 }]");

        Assert.Equal(ViolationKind.EarliestStart, Assert.Single(response.Violations).Kind);
        Assert.Equal((100 * 1_500_000_003.0) + 400, response.Schedule.TotalCost);
    }

    [Fact]
    public void A_request_needs_a_schedule() => Assert.Equal(
        "schedule",
        Assert.Throws<InvalidRequestException>(() => Verification.Run(new() { Project = Many(1) })).Faults[0].Path);

    private static VerifyResponse Verify(string project, string schedule) =>
        Verification.Run(new() { Project = ProjectOf(project), Schedule = ScheduleOf(schedule) });
}
