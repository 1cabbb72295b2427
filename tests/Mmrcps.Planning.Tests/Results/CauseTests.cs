using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests.Results;

public class CauseTests
{
    [Fact]
    public void The_engine_and_the_contract_list_their_kinds_in_the_same_order()
    {
        Assert.Equal(Enum.GetNames<CauseKind>()[1..], Enum.GetNames<Engine.CauseKind>());
        Assert.Equal(Enum.GetNames<ConstraintKind>()[1..], Enum.GetNames<Engine.ConstraintKind>());
    }

    [Fact]
    public void A_chain_is_told_in_dates_with_the_deadline_that_would_work()
    {
        var cause = Solve($"{March}, {Pair}, deadlineDate: '2027-03-05'").Cause;

        Assert.Equal(["dig", "pour"], cause.ActivityIds);
        Assert.Equal(
            (CauseKind.Chain, 5, 4, 5, "2027-03-08"),
            (cause.Kind, cause.Needed, cause.Available, cause.WorkableDeadline, cause.WorkableDeadlineDate));
        Assert.Equal(
            "The chain 'dig' → 'pour' needs at least 5 working days, but has only 4 working days, " +
            "from 2027-03-01 to 2027-03-05. " +
            "Shorten it by 1 working day, or relax the deadline (2027-03-05). " +
            "The earliest deadline known to work is 2027-03-08, 1 working day later. " +
            "To find the fewest days to take off, let work be shortened, as with --shorten 25%.",
            cause.Message);
    }

    [Theory]

    [InlineData(
        "demands: { crew: 1 }",
        "",
        CauseKind.Overload,
        "'crew' is overloaded in period 1: 'a' and 'b' must get 2 periods of work from it then, and it can give " +
        "1 period of work.")]

    [InlineData(
        "demands: { cash: 3 }",
        "",
        CauseKind.Budget,
        "The budget 'cash' is 5, but even the leanest modes that fit need 6. Raise it by at least 1")]

    [InlineData(
        "demands: { crew: 2 }",
        "",
        CauseKind.NoModeFits,
        "No mode of 'a' and 'b' fits. There is at most 1 of 'crew'")]
    [InlineData("partnerId: 'acme'", "", CauseKind.PartnerCap, "It takes at least 1 partner to do 'a'")]

    [InlineData(
        "fixedCost: 1",
        "statusPeriod: 2",
        CauseKind.Chain,
        "or relax the deadline (period 3)")]

    [InlineData(
        "demands: { crew: 1 }",
        "method: 2",
        CauseKind.RuleOverran,
        "would have to start 'a' 1 period before the project can start")]

    [InlineData(
        "demands: { cash: 3 }",
        "method: 2",
        CauseKind.NearMiss,
        "The budget 'cash' is overspent on reaching 'a': 6 used of 5.")]
    public void Each_cause_has_a_sentence(string mode, string options, CauseKind kind, string sentence)
    {
        var cause = Solve(
            $$"""
            deadline: 3, maxPartners: 0, partners: [{ id: 'acme' }],
            resources: [{ id: 'crew', capacity: 1 }, { id: 'cash', kind: 2, capacity: 5 }],
            activities: [{ id: 'a', modes: [{ duration: 2, {{mode}} }] },
              { id: 'b', modes: [{ duration: 2, {{mode}} }] }]
            """,
            options).Cause;

        Assert.Equal(kind, cause.Kind);
        Assert.Contains(sentence, cause.Message);
    }

    [Fact]
    public void Pins_that_conflict_are_named_with_their_days()
    {
        var cause = Solve($$"""
            {{March}}, activities: [
              { id: 'dig', modes: [{ duration: 2 }], pin: { startDate: '2027-03-02' } },
              { id: 'pour', predecessors: ['dig'], modes: [{ duration: 3 }], pin: { startDate: '2027-03-04' } }]
            """).Cause;

        Assert.Equal(
            [(ConstraintKind.PinnedStart, "dig"), (ConstraintKind.PinnedStart, "pour")],
            cause.Constraints.Select(c => (c.Kind, c.ActivityId)));
        Assert.Contains(
            "the pinned start of 'dig' (2027-03-02) or the pinned start of 'pour' (2027-03-04)", cause.Message);
    }

    [Theory]
    [InlineData("pin: { start: 5 }")]
    [InlineData("latestFinish: 5")]
    public void A_milestone_that_comes_too_soon_names_its_chain_and_blames_no_resource(string limit)
    {
        var cause = Solve($$"""
            activities: [
              { id: 'build', modes: [{ duration: 12 }] }, { id: 'open', predecessors: ['build'], modes: [{}],
                {{limit}} }]
            """).Cause;

        Assert.Equal((CauseKind.Chain, 12, 5), (cause.Kind, cause.Needed, cause.Available));
        Assert.StartsWith("The chain 'build' → 'open' needs at least 12 periods", cause.Message);
    }

    [Theory]
    [InlineData("earliestStart: 6, pin: { start: 5 }")]
    [InlineData("earliestStart: 6, latestFinish: 5")]
    [InlineData("earliestFinish: 9, pin: { start: 5 }")]
    public void Dates_that_conflict_blame_no_resource(string limits)
    {
        var cause = Solve($"activities: [{{ id: 'a', modes: [{{ duration: 1 }}], {limits} }}]").Cause;

        Assert.Equal(2, cause.Constraints.Count);
        Assert.DoesNotContain("resource", cause.Message);
    }
}
