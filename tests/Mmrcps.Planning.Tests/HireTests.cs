using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests;

public sealed class HireTests
{
    private const string ThreeLifts = """
        activities: [
          { id: 'a', modes: [{ duration: 2, demands: { crane: 1 } }] },
          { id: 'b', modes: [{ duration: 2, demands: { crane: 1 } }] },
          { id: 'c', modes: [{ duration: 2, demands: { crane: 1 } }] }]
        """;

    [Theory]
    [InlineData(2, 3)]
    [InlineData(4, 2)]
    [InlineData(6, 1)]
    public void The_deadline_decides_how_many_come(int deadline, int cranes)
    {
        var result = Solve($"deadline: {deadline}, resources: [{Crane("mobilisationCost: 100")}], {ThreeLifts}");

        Assert.Equal((SolveStatus.Optimal, 100.0 * cranes), (result.Status, result.Schedule.TotalCost));
        var decision = Assert.Single(result.Decisions);
        Assert.Equal((DecisionKind.Hire, "crane", cranes), (decision.Kind, decision.ResourceId, decision.Units));
        Assert.Equal(300, result.DoingNothing.TotalCost);
    }

    [Fact]
    public void Work_waits_on_purpose_so_that_plant_is_not_idle()
    {
        var result = Solve($$"""
            placement: 'PLACEMENT_EARLY', resources: [{{Crane("mobilisationCost: 1, idleCost: 10")}}],
            activities: [
              { id: 'a', modes: [{ duration: 2, demands: { crane: 1 } }] },
              { id: 'b', earliestStart: 9, modes: [{ duration: 1, demands: { crane: 1 } }] }]
            """);

        Assert.Equal([7, 9], result.Schedule.Activities.Select(row => row.Start));
        Assert.Equal(1, result.Schedule.TotalCost);
    }

    [Fact]
    public void Plant_comes_no_later_than_it_could_at_the_same_cost()
    {
        var result = Solve($$"""
            overheadCost: 700, resources: [{{Crane("mobilisationCost: 4000, idleCost: 800")}}],
            activities: [
              { id: 'east', modes: [{ duration: 8, demands: { crane: 1 } }] },
              { id: 'west', modes: [{ duration: 8, demands: { crane: 1 } }] },
              { id: 'core', modes: [{ duration: 5, demands: { crane: 1 } }] },
              { id: 'deck', predecessors: ['east', 'west'], modes: [{ duration: 3 }] },
              { id: 'roof', predecessors: ['core', 'deck'], modes: [{ duration: 3, demands: { crane: 1 } }] }]
            """);

        Assert.Equal([0, 0, 8, 8, 13], result.Schedule.Activities.Select(row => row.Start));
    }

    [Fact]
    public void The_result_says_when_units_come_and_leave_and_how_long_they_are_idle()
    {
        var schedule = Solve($$"""
            {{March}}, resources: [{{Crane("mobilisationCost: 100, idleCost: 10")}}],
            activities: [
              { id: 'a', pin: { start: 0 }, modes: [{ duration: 1, demands: { crane: 1 } }] },
              { id: 'b', pin: { start: 3 }, modes: [{ duration: 2, demands: { crane: 3 } }] }]
            """).Schedule;

        var (hire, steps) = (schedule.Resources[0].Hire, schedule.Resources[0].Steps);
        Assert.Equal((3, 2, 300.0, 20.0), (hire.Units, hire.IdlePeriods, schedule.MobilisationCost, schedule.IdleCost));
        Assert.Equal(
            [(1, "2027-03-01", "2027-03-08"), (2, "2027-03-05", "2027-03-08")],
            hire.Stays.Select(stay => (stay.Units, stay.StartDate, stay.FinishDate)));
        Assert.Equal([(1, 1), (0, 1), (3, 3)], steps.Select(step => (step.Used, step.OnSite)));
    }

    [Fact]
    public void Shares_of_a_person_are_hired_as_whole_people()
    {
        var hire = Solve("""
            resources: [{ id: 'fitter', capacity: 300, inPercent: true, mobilisationCost: 1, idleCost: 0.1 }],
            activities: [{ id: 'a', modes: [{ duration: 4, demands: { fitter: 150 } }] }]
            """).Schedule.Resources[0].Hire;

        Assert.Equal((200, 200, 200.0, 20.0), (hire.Units, hire.IdlePeriods, hire.MobilisationCost, hire.IdleCost));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(6)]
    public void A_replan_that_went_as_planned_costs_the_same(int today)
    {
        var project = $$"""
            resources: [{{Crane("mobilisationCost: 100, idleCost: 10")}}],
            activities: [
              { id: 'a', modes: [{ duration: 2, demands: { crane: 2 } }] },
              { id: 'b', links: [{ predecessor: 'a', lag: 3 }], modes: [{ duration: 2, demands: { crane: 1 } }] }]
            """;
        var (first, request) = (Solve(project), RequestOf(project, $"asPlanned: true, statusPeriod: {today}"));
        request.Options.Baseline = first.Schedule;

        var again = ResultOf(request);

        Assert.Equal((230.0, 230.0), (first.Schedule.TotalCost, again.Schedule.TotalCost));
        Assert.Equal(first.Schedule.Resources[0].Hire, again.Schedule.Resources[0].Hire);
    }

    [Fact]
    public void Units_that_are_on_site_are_not_mobilised()
    {
        var result = Solve($"deadline: 2, resources: [{Crane("mobilisationCost: 100, onSite: 2")}], {ThreeLifts}");

        Assert.Equal(100, result.Schedule.TotalCost);
        Assert.StartsWith("Hire 1 more of", result.Decisions[0].Summary);
    }

    [Fact]
    public void A_decision_to_hire_more_has_the_dates_of_those_that_are_to_come()
    {
        var decision = Solve($$"""
            resources: [{{Crane("mobilisationCost: 100, onSite: 1")}}],
            activities: [{ id: 'a', earliestStart: 4, modes: [{ duration: 2, demands: { crane: 2 } }] }]
            """).Decisions[0];

        Assert.Equal((4, 6), (decision.Start, decision.Finish));
    }

    [Fact]
    public void Floats_count_on_no_unit_that_is_not_hired() => Assert.All(
        Solve($"deadline: 6, resources: [{Crane("mobilisationCost: 100")}], {ThreeLifts}").Schedule.Activities,
        row => Assert.True(row.Critical));

    [Fact]
    public void A_safer_bid_brings_no_more_units_with_it()
    {
        var result = Solve(
            $$"""
            deadline: 20, overheadCost: 1, resources: [{{Crane("mobilisationCost: 100")}}],
            riskEvents: [{ id: 'bust', probability: 0.3, delay: 30, modeId: 'cheap', activityIds: ['c'] }],
            activities: [
              { id: 'a', modes: [{ duration: 2, demands: { crane: 1 } }] },
              { id: 'b', modes: [{ duration: 2, demands: { crane: 1 } }] },
              { id: 'c', modes: [{ id: 'cheap', duration: 1 }, { id: 'safe', duration: 1, fixedCost: 10 }] }]
            """,
            "confidence: 0.9");

        Assert.Equal(114, result.Schedule.TotalCost);
    }

    [Fact]
    public void A_budget_cannot_be_hired() => Assert.Equal(
        "project.resources[0].idle_cost",
        FaultsOf($"resources: [{Crane("kind: 'RESOURCE_KIND_NONRENEWABLE', idleCost: 1")}], {ThreeLifts}")[0].Path);

    private static string Crane(string terms) => $"{{ id: 'crane', capacity: 3, {terms} }}";
}
