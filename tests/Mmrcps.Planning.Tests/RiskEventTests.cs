using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests;

public sealed class RiskEventTests
{
    [Fact]
    public void Events_alone_give_a_risk_and_rank_among_the_drivers()
    {
        var result = Solve($$"""
            {{Pair}}, riskEvents: [
              { id: 'flood', probability: 0.3, activityIds: ['dig', 'pour'], delay: 10, cost: 1000 },
              { id: 'strike', probability: 0.1, activityIds: ['pour'], delay: 1 },
              { id: 'fine', probability: 0.5, cost: 100 }]
            """);

        Assert.Equal(0.63, result.Risk.OnTimeProbability, tolerance: 0.015);
        Assert.Equal(650, result.Risk.MeanCost, tolerance: 15);
        Assert.Equal([("flood", 20.0), ("strike", 1)], result.Risk.Drivers.Select(d => (d.EventId, d.MeanOverrun)));
        Assert.Equal(0.3 / 0.37, result.Risk.Drivers[0].Share, tolerance: 0.02);
        Assert.Empty(result.Notes);
    }

    [Theory]
    [InlineData("partnerId: 'shaky'")]
    [InlineData("modeId: 'cheap', activityIds: ['roof']")]
    public void A_safer_firm_wins_if_the_event_is_too_likely_to_hope_against(string bid)
    {
        var project = $$"""
            deadline: 24, partners: [{ id: 'shaky', engagementCost: 1 }, { id: 'sound', engagementCost: 1 }],
            riskEvents: [{ id: 'bust', probability: 0.3, delay: 20, leastDelay: 10, mostDelay: 40, {{bid}} }],
            measures: [{ id: 'overtime', durationFactor: 0.9, premium: 0.05 }],
            activities: [{ id: 'roof', modes: [
              { id: 'cheap', duration: 20, fixedCost: 100, partnerId: 'shaky' },
              { id: 'dear', duration: 21, fixedCost: 130, partnerId: 'sound' }] }]
            """;

        var (bold, careful) = (Solve(project, "confidence: 0.6"), Solve(project, "confidence: 0.8"));

        Assert.Equal(("cheap", "dear"), (bold.Schedule.Activities[0].ModeId, careful.Schedule.Activities[0].ModeId));
        Assert.Equal((1, 30), (careful.Risk.OnTimeProbability, careful.Risk.Safety.Cost));
    }

    [Fact]
    public void An_event_is_past_once_its_work_is_finished()
    {
        var risk = Solve("""
            statusPeriod: 2, riskEvents: [{ id: 'rock', probability: 1, activityIds: ['dig'], delay: 9, cost: 50 }],
            activities: [
              { id: 'dig', modes: [{ duration: 2 }], progress: { actualStart: 0, actualFinish: 2 } },
              { id: 'pour', predecessors: ['dig'], modes: [{ duration: 3 }] }]
            """).Risk;

        Assert.Equal((1, 0), (risk.OnTimeProbability, risk.MeanCost));
    }

    [Theory]
    [InlineData(false, 0.1, 0.25)]
    [InlineData(true, 0.48, 0.53)]
    public void A_chain_with_even_ranges_is_on_time_half_the_time_if_work_starts_when_ready(
        bool startsWhenReady, double least, double most)
    {
        var project = Many(10, (activity, j) =>
        {
            activity.Modes[0].Duration = 100;
            activity.Predecessors.AddRange(j == 0 ? [] : [$"a{j - 1}"]);
        });
        project.Uncertainty = new() { LowFactor = 0.7, HighFactor = 1.3, StartWhenReady = startsWhenReady };

        var result = ResultOf(new() { Project = project });

        Assert.InRange(result.Risk.OnTimeProbability, least, most);
    }

    [Theory]
    [InlineData("probability: 30", "probability", "give 0.3")]
    [InlineData("delay: 2", "activity_ids", "name the activities")]
    [InlineData("activityIds: ['dig', 'pore']", "activity_ids[1]", "no activity")]
    [InlineData("activityIds: ['dig'], leastDelay: 1, mostDelay: 5", "least_delay", "between")]
    [InlineData("activityIds: ['dig'], modeId: 'own'", "mode_id", "could never happen")]
    [InlineData("partnerId: 'acme'", "partner_id", "no partner")]
    public void A_faulty_event_is_refused_by_its_field(string fields, string field, string words)
    {
        var fault = Assert.Single(FaultsOf($"{Pair}, riskEvents: [{{ id: 'e', {fields} }}]"));

        Assert.Equal($"project.risk_events[0].{field}", fault.Path);
        Assert.Contains(words, fault.Message);
    }
}
