using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests.Progress;

/// <summary>Period 0 is Monday 1 March 2027. The status date is Wednesday the 10th, which is period 7.</summary>
public class ProgressTests
{
    private const string Site = "calendar: { startDate: '2027-03-01' }, statusDate: '2027-03-10', placement: 2";
    private const string Dug = "progress: { actualStartDate: '2027-03-01', actualFinishDate: '2027-03-05' }";

    [Theory]
    [InlineData("actualStartDate: '2027-03-08'", "2027-03-08", "2027-03-15")]
    [InlineData("actualStartDate: '2027-03-08', remainingDuration: 1", "2027-03-08", "2027-03-10")]
    [InlineData("actualStartDate: '2027-03-06', percentComplete: 50", "2027-03-06", "2027-03-12")]
    [InlineData("percentComplete: 40", "2027-03-08", "2027-03-15")]
    [InlineData("remainingDuration: 2", "2027-03-04", "2027-03-11")]
    [InlineData("percentComplete: 100", "2027-03-02", "2027-03-09")]
    [InlineData("actualFinishDate: '2027-03-08'", "2027-03-01", "2027-03-08")]
    [InlineData("actualStartDate: '2027-03-06', actualFinishDate: '2027-03-07'", "2027-03-06", "2027-03-07")]
    [InlineData("actualStartDate: '2027-03-01'", "2027-03-01", "2027-03-10")]
    [InlineData("percentComplete: 0, remainingDuration: 2", "2027-03-10", "2027-03-11")]
    [InlineData("remainingDuration: 6", "2027-03-10", "2027-03-17")]
    public void Any_one_fact_is_enough(string progress, string start, string finish)
    {
        var row =
            Verified($"{Site}, activities: [{{ id: 'a', modes: [{{ duration: 6 }}], progress: {{ {progress} }} }}]")
            .Schedule.Activities[0];

        Assert.Equal((start, finish), (row.StartDate, row.FinishDate));
    }

    [Fact]
    public void Work_that_is_further_on_than_the_days_so_far_allow_pays_for_only_those_days()
    {
        var result = Verified($$"""
            {{Site}}, resources: [{ id: 'r', capacity: 1, unitCost: 10 }],
            activities: [{ id: 'a', modes: [{ duration: 20, demands: { r: 1 } }], progress: { remainingDuration: 2 } }]
            """);

        Assert.Equal((7 + 2) * 10, result.Schedule.TotalCost);
    }

    [Theory]
    [InlineData("", "2027-03-15")]
    [InlineData("progressOverride: true,", "2027-03-10")]
    public void What_remains_waits_for_unfinished_predecessors_unless_told_not_to(string setting, string resumes)
    {
        var result = Verified($$"""
            {{Site}}, {{setting}} activities: [
              { id: 'dig', modes: [{ duration: 3 }] },
              { id: 'pour', predecessors: ['dig'], modes: [{ duration: 5 }],
                progress: { actualStartDate: '2027-03-04', remainingDuration: 2 } }]
            """);

        var pour = result.Schedule.Activities[1];
        Assert.Equal((ActivityState.UnderWay, 3, resumes), (pour.State, pour.Start, pour.ResumeDate));
        Assert.Contains("'pour' began before its link to 'dig' allowed.", Assert.Single(result.Notes));
    }

    [Theory]
    [InlineData("resources: [{ id: 'r', capacity: 1 }]", "", "'r' is overloaded")]
    [InlineData("resources: [{ id: 'r', kind: 2, capacity: 1 }]", "", "The budget 'r' is overspent")]
    [InlineData("resources: [{ id: 'r', capacity: 2 }], maxPartners: 0", "", "the cap is 0")]
    [InlineData("resources: [{ id: 'r', capacity: 2 }]", "earliestStart: 3,", "before its earliest start")]
    [InlineData("resources: [{ id: 'r', capacity: 2 }]", "latestFinish: 3,", "after its latest finish")]
    [InlineData("resources: [{ id: 'r', capacity: 2 }]", "pin: { start: 2 },", "is pinned to 2027-03-03")]
    [InlineData("resources: [{ id: 'r', capacity: 2 }], deadline: 4", "", "after the deadline")]
    public void The_past_is_never_infeasible_and_what_it_broke_is_noted(string limits, string own, string note)
    {
        var result = Verified($$"""
            {{Site}}, {{limits}}, partners: [{ id: 'p' }], activities: [
              { id: 'a', modes: [{ duration: 2, demands: { r: 1 }, partnerId: 'p' }], {{own}} {{Dug}} },
              { id: 'b', modes: [{ duration: 2, demands: { r: 1 } }], {{Dug}} }]
            """);

        Assert.Contains(
            result.Notes, said => said.Contains(note) && said.EndsWith("as it happened.", StringComparison.Ordinal));
    }

    [Fact]
    public void A_latest_finish_that_has_passed_is_noted_and_set_aside()
    {
        var result = Verified($$"""
            {{Site}}, activities: [
              { id: 'a', modes: [{ duration: 2 }], {{Dug}} }, { id: 'b', modes: [{ duration: 2 }], latestFinish: 7 }]
            """);

        Assert.StartsWith("'b' has missed its latest finish, 2027-03-09", Assert.Single(result.Notes));
    }

    [Fact]
    public void Lags_count_from_actual_dates()
    {
        var rows = Verified($$"""
            {{Site}}, activities: [
              { id: 'dig', modes: [{ duration: 2 }], {{Dug}} },
              { id: 'pour', modes: [{ duration: 20 }], progress: { actualStart: 5 } },
              { id: 'fill', modes: [{ duration: 1 }], links: [{ predecessor: 'dig', lag: 4 }] },
              { id: 'test', modes: [{ duration: 1 }], links: [{ predecessor: 'pour', type: 2, lag: 6 }] },
              { id: 'pump', modes: [{ duration: 1 }], links: [{ predecessor: 'pour', type: 4, lag: 9 }] }]
            """).Schedule.Activities;

        Assert.Equal([0, 5, 9, 11, 13], rows.Select(row => row.Start));
    }

    [Fact]
    public void Work_under_way_goes_on_although_waiting_would_save_holding_and_keeps_its_float()
    {
        var rows = Verified($$"""
            {{Site}}, holdingCostRate: 0.1, activities: [
              { id: 'a', modes: [{ duration: 4, fixedCost: 100 }], progress: { actualStart: 5 } },
              { id: 'b', modes: [{ duration: 10 }] }]
            """).Schedule.Activities;

        Assert.Equal((7, 9, 8, false), (rows[0].Resume, rows[0].Finish, rows[0].TotalFloat, rows[0].Critical));
    }

    [Fact]
    public void Of_work_under_way_on_one_crew_what_began_first_goes_on()
    {
        var rows = Verified($$"""
            {{Site}}, resources: [{ id: 'r', capacity: 1 }], activities: [
              { id: 'a', modes: [{ duration: 4, demands: { r: 1 } }], progress: { actualStart: 6 } },
              { id: 'b', modes: [{ duration: 4, demands: { r: 1 } }], progress: { actualStart: 5 } }]
            """).Schedule.Activities;

        Assert.Equal([9, 7], rows.Select(row => row.Resume));
    }

    [Fact]
    public void A_crew_is_paid_for_the_time_that_the_work_really_takes()
    {
        var result = Verified($$"""
            {{Site}}, resources: [{ id: 'r', capacity: 9, unitCost: 10 }], activities: [
              { id: 'a', modes: [{ duration: 2, fixedCost: 7, demands: { r: 1 } }], {{Dug}} },
              { id: 'b', modes: [{ duration: 2, demands: { r: 2 } }],
                progress: { actualStart: 5, remainingDuration: 4 } }]
            """);

        Assert.Equal([57, 120], result.Schedule.Activities.Select(row => row.StaticCost));
    }

    [Fact]
    public void As_planned_takes_the_baseline_up_to_today_except_where_a_slip_held_it_up()
    {
        const string Work = """
            overheadCost: 10, placement: 2, activities: [
              { id: 'a', modes: [{ duration: 2 }] }, { id: 'b', predecessors: ['a'], modes: [{ duration: 9 }] },
              { id: 'c', modes: [{ duration: 3 }] PROGRESS }, { id: 'd', predecessors: ['c'],
                modes: [{ duration: 6 }] }]
            """;
        var baseline = Solve(Work.Replace("PROGRESS", "")).Schedule;
        var request = RequestOf(
            Work.Replace("PROGRESS", ", progress: { actualStart: 0, remainingDuration: 2 }"),
            "statusPeriod: 5, asPlanned: true");
        request.Options.Baseline = baseline;

        var result = Verified(request);

        Assert.Equal(
            [(ActivityState.Finished, 0), (ActivityState.UnderWay, 2), (ActivityState.UnderWay, 0), (default, 7)],
            result.Schedule.Activities.Select(row => (row.State, row.Start)));
        Assert.Equal((2, 20, "d"), (result.FinishChange, result.CostChange, Assert.Single(result.Moves).ActivityId));
    }

    [Fact]
    public void As_planned_a_remaining_duration_alone_is_of_work_that_began_when_the_baseline_says()
    {
        var request = RequestOf(
            "activities: [{ id: 'a', modes: [{ duration: 4 }, { duration: 5 }], progress: { remainingDuration: 7 } }]",
            "statusPeriod: 3, asPlanned: true");
        request.Options.Baseline = ScheduleOf("activities: [{ activityId: 'a', modeId: '1', start: 1 }]");

        var row = Verified(request).Schedule.Activities[0];

        Assert.Equal((ActivityState.UnderWay, 1, 10), (row.State, row.Start, row.Finish));
    }

    [Fact]
    public void The_same_progress_costs_the_same_as_days_left_and_as_a_percentage()
    {
        static double CostWith(string progress) => Solve($$"""
            statusPeriod: 9, resources: [{ id: 'crew', capacity: 1, unitCost: 10 }],
            activities: [{ id: 'a', modes: [{ duration: 10, demands: { crew: 1 } }],
                progress: { actualStart: 0, {{progress}} } }]
            """).Schedule.TotalCost;

        Assert.Equal((150, 150), (CostWith("remainingDuration: 6"), CostWith("percentComplete: 40")));
    }

    [Fact]
    public void A_replan_from_a_new_start_date_says_that_everything_moved()
    {
        var request = RequestOf($"calendar: {{ startDate: '2027-03-08' }}, {Pair}");
        request.Options.Baseline = Solve($"calendar: {{ startDate: '2027-03-01' }}, {Pair}").Schedule;

        var result = Verified(request);

        Assert.Equal((5, 2), (result.FinishChange, result.Moves.Count));
    }

    [Fact]
    public void Progress_with_no_date_at_all_is_not_counted_and_the_result_says_so()
    {
        var result = Solve("activities: [{ id: 'a', modes: [{ duration: 4 }], progress: { percentComplete: 50 } }]");

        Assert.Equal(4, result.Schedule.Finish);
        Assert.Contains("status date", Assert.Single(result.Notes));
    }

    [Theory]
    [InlineData("actualStart: 4, actualFinish: 3", "", "progress.actual_finish")]
    [InlineData("actualFinish: 3, remainingDuration: 1", "", "progress.remaining_duration")]
    [InlineData("percentComplete: 101", "", "progress.percent_complete")]
    public void Progress_that_cannot_be_understood_is_a_fault(string progress, string mode, string path) =>
        Assert.Equal(
        $"project.activities[0].{path}",
        Assert.Single(FaultsOf(
            $"activities: [{{ id: 'a', modes: [{{ duration: 4 }}{mode}], progress: {{ {progress} }} }}]")).Path);

    private static SolveResult Verified(string project) => Verified(RequestOf(project));

    private static SolveResult Verified(SolveRequest request)
    {
        var result = ResultOf(request);
        var verified = Verification.Run(new() { Project = request.Project, Schedule = result.Schedule });
        Assert.Empty(verified.Violations);
        Assert.Equal(result.Schedule, verified.Schedule);
        return result;
    }
}
