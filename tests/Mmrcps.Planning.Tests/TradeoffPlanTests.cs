using Mmrcps.Planning.Requests;
using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests;

public class TradeoffPlanTests
{
    private const string Records = """
        resources: [{ id: 'record', kind: 'RESOURCE_KIND_NONRENEWABLE', capacity: 1 }],
        partners: [{ id: 'hasty', demands: { record: 1 } }, { id: 'sound' }],
        activities: [
          { id: 'a', modes: [
            { duration: 1, fixedCost: 100, partnerId: 'hasty' }, { duration: 1, fixedCost: 150, partnerId: 'sound' }] },
          { id: 'b', modes: [
            { duration: 1, fixedCost: 100, partnerId: 'hasty', demands: { record: 2 } },
            { duration: 1, fixedCost: 150, partnerId: 'sound', demands: { record: 1 } }] }]
        """;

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
    public void A_long_curve_in_minutes_has_its_inner_points_at_the_ends_of_days()
    {
        var modes = Enumerable.Range(0, 30).Select(i => $"{{ duration: {5_000 - (149 * i)}, fixedCost: {i} }}");
        var project = ProjectOf($$"""
            calendar: { startDate: '2027-03-01', periodMinutes: 1, hours: [{ from: '08:00', until: '16:00' }] },
            activities: [{ id: 'a', modes: [{{string.Join(", ", modes)}}] }]
            """);
        var points = new List<TradeoffResponse>();

        TradeoffPlan.From(new() { Project = project })
            .Run(points.Add, RunLimits.None, TestContext.Current.CancellationToken);

        Assert.Equal(11, points.Count);
        Assert.All(points[1..^1], point => Assert.EndsWith("T16:00", point.DeadlineDate));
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
        var point = Assert.Single(Trace(
            "resources: [{ id: 'crew' }], activities: [{ id: 'a', modes: [{ duration: 1, demands: { crew: 1 } }] }]"));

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

    [Fact]
    public void A_curve_against_partners_points_chooses_them_on_two_objectives()
    {
        var points = Trace(Records, against: "record");

        Assert.Equal(
            [(1, 300.0, 0.0), (2, 250, 50), (3, 250, 0), (4, 200, 50)],
            points.Select(point => (point.Limit, point.Result.Schedule.TotalCost, point.StepCost)));
        Assert.Equal([true, false, false, false], points.Select(point => point.LimitIsLeast));
        Assert.All(points, point => Assert.Equal(SolveStatus.Optimal, point.Result.Status));
        Assert.Equal(4, points[^1].Result.Schedule.Resources[0].Peak);
    }

    [Fact]
    public void A_curve_against_a_resource_goes_on_after_its_last_point()
    {
        var (whole, rest) = (Trace(Records, against: "record"), new List<TradeoffResponse>());

        TradeoffPlan.From(new() { Project = ProjectOf(Records), Against = "record" }).After(whole[1], 2, 0)
            .Run(rest.Add, RunLimits.None, TestContext.Current.CancellationToken);

        Assert.Equal(whole[2..].Select(Figures), rest.Select(Figures));
        static object Figures(TradeoffResponse point) => (point.Limit, point.StepCost, point.LimitIsLeast);
    }

    [Fact]
    public void People_are_counted_whole_and_their_leave_stays()
    {
        var project = """
            deadline: 7, overheadCost: 10,
            resources: [{ id: 'r7', name: 'Fitters', capacity: 100, inPercent: true,
              capacityChanges: [{ from: 2, capacity: 0 }, { from: 3, capacity: 100 }] }],
            activities: [
              { id: 'a', modes: [{ duration: 2, demands: { r7: 100 } }] },
              { id: 'b', modes: [{ duration: 2, demands: { r7: 60 } }] },
              { id: 'c', modes: [{ duration: 2, demands: { r7: 60 } }] }]
            """;

        var points = Trace(project, against: "Fitters");

        Assert.Equal(
            [(100, 7), (200, 5), (300, 2)], points.Select(point => (point.Limit, point.Result.Schedule.Finish)));
        Assert.Equal([200, 0, 200], points[1].Result.Schedule.Resources[0].Steps.Select(step => step.Capacity));
        var restated = ProjectOf(project);
        TradeoffPlan.Restate(restated, points[1]);
        var verify = new VerifyRequest { Project = restated, Schedule = points[1].Result.Schedule };
        Assert.Empty(Verification.Run(verify, TestContext.Current.CancellationToken).Violations);
    }

    [Fact]
    public void If_no_limit_meets_the_deadline_the_only_point_says_why()
    {
        var point = Assert.Single(Trace($"deadline: 0, {Records}", against: "record"));

        Assert.Equal((false, CauseKind.Chain), (point.HasLimit, point.Result.Cause.Kind));
    }

    [Fact]
    public void A_partner_cannot_use_a_crew() => Assert.Equal(
        "project.partners[0].demands[\"record\"]",
        Assert.Single(FaultsOf(Records.Replace("NONRENEWABLE", "RENEWABLE", StringComparison.Ordinal))).Path);

    private static List<TradeoffResponse> Trace(string project, string against = "")
    {
        var points = new List<TradeoffResponse>();
        TradeoffPlan.From(new() { Project = ProjectOf(project), Against = against })
            .Run(points.Add, RunLimits.None, TestContext.Current.CancellationToken);
        return points;
    }
}
