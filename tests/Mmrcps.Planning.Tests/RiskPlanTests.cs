using Mmrcps.Planning.Requests;
using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests;

public sealed class RiskPlanTests
{
    private const string Range = "uncertainty: { lowFactor: 0.9, highFactor: 1.3 }";

    private const string Bids = """
        activities: [{ id: 'roof', modes: [
            { id: 'cheap', duration: 20, fixedCost: 100, uncertainty: { highFactor: 2 } },
            { id: 'reliable', duration: 21, fixedCost: 130, uncertainty: { highFactor: 1.1 } }] }]
        """;

    [Fact]
    public void A_solve_of_an_uncertain_project_carries_the_risk_that_the_call_gives()
    {
        var project = $"{March}, {Range}, deadlineDate: '2027-03-08', {Pair}";

        var result = Solve(project);

        // Only the pour can overrun, when it draws over 3.5 of at most 3.9 days. The dig all but never does.
        Assert.Equal(0.83, result.Risk.OnTimeProbability, tolerance: 0.02);
        Assert.Equal(("2027-03-08", 10_000), (result.Risk.TargetDate, result.Risk.Runs));
        Assert.Equal(["2027-03-08", "2027-03-08", "2027-03-09"], result.Risk.Percentiles.Select(p => p.FinishDate));
        Assert.Equal(("pour", 1.0), (result.Risk.Drivers[0].ActivityId, result.Risk.Finishes[^1].Probability));
        Assert.Contains(result.Notes, note => note.Contains("understates risk", StringComparison.Ordinal));
        Assert.Equal(result.Risk, Measure(project, result.Schedule).Risk);
        Assert.Null(Solve(Pair).Risk);
    }

    [Fact]
    public void A_reliable_firm_beats_a_cheap_one_and_the_result_says_what_that_cost()
    {
        var result = Solve($"deadline: 24, {Bids}", "confidence: 0.8");

        Assert.Equal((SolveStatus.Feasible, "reliable"), (result.Status, result.Schedule.Activities[0].ModeId));
        Assert.Equal((true, 30), (result.Risk.Safety.Reached, result.Risk.Safety.Cost));
        Assert.Equal([100, 130], result.Risk.Safety.Curve.Select(point => point.TotalCost));
    }

    [Fact]
    public void A_confidence_out_of_reach_gives_the_safest_plan_and_a_deadline_that_does()
    {
        var result = Solve($"deadline: 21, {Bids}", "confidence: 0.9");

        var safety = result.Risk.Safety;
        Assert.Equal((false, 22), (safety.Reached, safety.WorkableDeadline));
        Assert.Equal("reliable", result.Schedule.Activities[0].ModeId);
        Assert.Contains(result.Notes, note => note.Contains("deadline of period 22", StringComparison.Ordinal));
        Assert.True(Solve($"deadline: {safety.WorkableDeadline}, {Bids}", "confidence: 0.9").Risk.Safety.Reached);
    }

    [Fact]
    public void What_is_done_does_not_vary_and_what_remains_does()
    {
        var result = Solve("""
            uncertainty: { highFactor: 2 }, statusPeriod: 30, activities: [
                { id: 'dig', modes: [{ duration: 20 }], progress: { actualStart: 0, actualFinish: 20 } },
                { id: 'pour', predecessors: ['dig'], modes: [{ duration: 14 }],
                  progress: { actualStart: 20, remainingDuration: 4 } }]
            """);

        Assert.Equal([34, 35, 36, 37, 38], result.Risk.Finishes.Select(point => point.Finish));
        Assert.Equal("pour", Assert.Single(result.Risk.Drivers).ActivityId);
    }

    [Fact]
    public void Runs_in_which_work_never_finds_room_are_late_and_are_named()
    {
        var result = Solve("""
            uncertainty: { highFactor: 2 },
            resources: [{ id: 'crane', capacity: 1, capacityChanges: [{ from: 14, capacity: 0 }] }],
            activities: [{ id: 'lift', modes: [{ duration: 10, demands: { crane: 1 } }] }]
            """);

        Assert.Equal(50, Assert.Single(result.Risk.Percentiles).Percent);
        Assert.Contains(result.Notes, note => note.Contains("never finds the capacity", StringComparison.Ordinal));
    }

    [Fact]
    public void The_longest_work_with_the_widest_range_does_not_overflow()
    {
        var work = Enumerable.Range(0, 9).Select(j =>
            $"{{ id: 'a{j}', predecessors: [{(j > 0 ? $"'a{j - 1}'" : "")}], modes: [{{ duration: 50000000 }}] }}");

        var risk = Solve($"uncertainty: {{ highFactor: 100 }}, activities: [{string.Join(',', work)}]").Risk;

        Assert.Equal(0, risk.OnTimeProbability);
        Assert.All(risk.Finishes, point => Assert.True(point.Finish > 450_000_000));
    }

    [Fact]
    public void A_schedule_that_breaks_a_link_is_measured_with_a_note_and_one_that_lacks_work_is_refused()
    {
        var broken = ScheduleOf("activities: [{ activityId: 'dig', start: 0 }, { activityId: 'pour', start: 0 }]");
        var partial = ScheduleOf("activities: [{ activityId: 'dig', start: 0 }]");

        var response = Measure(Pair, broken);

        Assert.Equal(5, Assert.Single(response.Risk.Finishes).Finish);
        Assert.StartsWith("The schedule breaks 1 constraint", response.Notes[0], StringComparison.Ordinal);
        var refusal = Assert.Throws<InvalidRequestException>(() => Measure(Pair, partial));
        Assert.Contains("'pour' is missing", Assert.Single(refusal.Faults).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("uncertainty: { lowFactor: 1.1 }", "", "project.uncertainty.low_factor")]
    [InlineData("uncertainty: { highFactor: 0.3 }", "", "project.uncertainty.high_factor")]
    [InlineData("uncertainty: { highFactor: 'NaN' }", "", "project.uncertainty.high_factor")]
    [InlineData("uncertainty: { correlation: 2 }", "", "project.uncertainty.correlation")]
    [InlineData(Range, "runs: 5", "options.runs")]
    [InlineData(Range, "confidence: 0.8", "options.confidence")]
    [InlineData("deadline: 9", "confidence: 0.8", "options.confidence")]
    [InlineData("deadlineDate: '2027-03-01', " + Range, "confidence: 0.8", "project.deadline_date")]
    [InlineData("deadline: 9, " + Range, "confidence: 80", "options.confidence")]
    [InlineData("deadline: 9, " + Range, "confidence: 0.8, method: 'METHOD_RULES'", "options.confidence")]
    [InlineData("deadline: 9, " + Range, "confidence: 0.8, objective: 'OBJECTIVE_MAKESPAN'", "options.confidence")]
    public void What_makes_no_sense_is_refused_by_its_field(string fields, string options, string path) =>
        Assert.Equal(path, Assert.Single(FaultsOf($"{fields}, {Pair}", options)).Path);

    [Fact]
    public void A_resumed_solve_keeps_its_safe_plan_over_a_cheaper_one_that_is_not()
    {
        var request = RequestOf($"deadline: 24, {Bids}", "confidence: 0.8");
        var safe = new Improvement { Schedule = Solve($"deadline: 24, {Bids}", "confidence: 0.8").Schedule };
        var cutShort = Solve($"deadline: 20, {Bids}", "confidence: 0.8");

        var result = new Resumption(request, safe).Conclude(cutShort);

        Assert.Equal((130, true), (result.Schedule.TotalCost, result.Risk.Safety.Reached));
        Assert.Null(new Resumption(request, null).AsProgress(cutShort));
    }

    private static RiskResponse Measure(string project, Schedule schedule) =>
        RiskPlan.From(new() { Project = ProjectOf(project), Schedule = schedule })
            .Run(RunLimits.None, TestContext.Current.CancellationToken);
}
