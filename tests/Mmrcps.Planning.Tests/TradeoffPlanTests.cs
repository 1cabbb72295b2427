using Mmrcps.Planning.Requests;
using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests;

public class TradeoffPlanTests
{
    [Fact]
    public void Each_point_has_its_date_and_schedule_whatever_the_projects_deadline()
    {
        var points = Trace($$"""
            {{March}}, deadline: 1,
            activities: [{ id: 'a', modes: [{ duration: 2, fixedCost: 9 }, { duration: 4, fixedCost: 5 }] }]
            """);

        Assert.Equal(
            [(2, "2027-03-02", 9.0), (3, "2027-03-04", 9.0), (4, "2027-03-05", 5.0)],
            points.Select(point => (point.Deadline, point.DeadlineDate, point.Result.Schedule.TotalCost)));
    }

    [Fact]
    public void Work_of_whole_days_in_minutes_has_a_point_at_the_end_of_each_day()
    {
        var points = Trace("""
            calendar: { startDate: '2027-03-01', periodMinutes: 1, hours: [{ from: '08:00', until: '16:00' }] },
            activities: [{ id: 'a', modes: [{ duration: 1920, fixedCost: 9 }, { duration: 3360, fixedCost: 5 }] }]
            """);

        Assert.Equal(
            ["2027-03-04T16:00", "2027-03-05T16:00", "2027-03-08T16:00", "2027-03-09T16:00"],
            points.Select(point => point.DeadlineDate));
    }

    [Fact]
    public void If_no_deadline_works_the_only_point_says_why()
    {
        var point = Assert.Single(
            Trace("resources: [{ id: 'crew' }], activities: [{ id: 'a', modes: [{ duration: 1, demands: { crew: " +
                "1 } }] }]"));

        Assert.Equal((false, CauseKind.NoModeFits), (point.HasDeadline, point.Result.Cause.Kind));
    }

    [Fact]
    public void The_rules_the_makespan_and_a_single_point_are_refused()
    {
        var request = new TradeoffRequest
        {
            Project = Many(1),
            Options = new() { Method = Method.Rules, Objective = Objective.Makespan },
            MaxPoints = 1,
        };

        var faults = Assert.Throws<InvalidRequestException>(() => TradeoffPlan.From(request)).Faults;

        Assert.Equal(["options.method", "options.objective", "max_points"], faults.Select(fault => fault.Path));
    }

    private static List<TradeoffResponse> Trace(string project)
    {
        var points = new List<TradeoffResponse>();
        TradeoffPlan.From(new() { Project = ProjectOf(project) })
            .Run(points.Add, RunLimits.None, TestContext.Current.CancellationToken);
        return points;
    }
}
