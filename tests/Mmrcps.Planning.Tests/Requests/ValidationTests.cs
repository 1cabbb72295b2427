using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests.Requests;

public class ValidationTests
{
    [Fact]
    public void Every_fault_comes_at_once_with_its_path()
    {
        var faults = FaultsOf("""
            deadline: -1, holdingCostRate: 'NaN', maxPartners: -2,
            resources: [{ id: 'crew', capacity: -1, unitCost: 'Infinity' }, { id: 'crew', kind: 7 }, {}],
            partners: [{ id: 'acme', engagementCost: -5 }, { id: 'acme' }],
            activities: [
              { id: 'a', predecessors: ['b'], modes: [
                { duration: -1, fixedCost: -1, demands: { crew: -1, crane: 1 }, partnerId: 'nobody' }, { id: '1' }] },
              { id: 'b', predecessors: ['a'], links: [{ predecessor: 'ghost', type: 9 }],
                pin: { modeId: 'x', start: -1 } },
              { id: 'b', modes: [{}], earliestStart: -1, latestFinish: -1 }]
            """, "threads: -1, targetGap: 2, timeLimitSeconds: 0, method: 9, objective: 9, statusPeriod: -1");

        Assert.Equivalent(
            new[]
            {
                "project.deadline", "project.holding_cost_rate", "project.max_partners",
                "project.resources[0].capacity", "project.resources[0].unit_cost", "project.resources[1].id",
                "project.resources[1].kind", "project.resources[2].id",
                "project.partners[0].engagement_cost", "project.partners[1].id",
                "project.activities[0].modes[0].duration", "project.activities[0].modes[0].fixed_cost",
                "project.activities[0].modes[0].demands[\"crew\"]", "project.activities[0].modes[0].demands[\"crane\"]",
                "project.activities[0].modes[0].partner_id", "project.activities[0].modes[1].id",
                "project.activities[0].predecessors[0]", "project.activities[1].modes",
                "project.activities[1].links[0].predecessor", "project.activities[1].links[0].type",
                "project.activities[1].pin.mode_id", "project.activities[1].pin.start", "project.activities[2].id",
                "project.activities[2].earliest_start", "project.activities[2].latest_finish",
                "options.threads", "options.target_gap", "options.time_limit_seconds", "options.method",
                "options.objective", "options.status_period",
            },
            faults.Select(fault => fault.Path),
            strict: true);
    }

    [Fact]
    public void A_request_needs_a_project_with_activities()
    {
        Assert.Equal("project", Assert.Single(FaultsOf(new SolveRequest())).Path);
        Assert.Equal("project.activities", Assert.Single(FaultsOf("name: 'empty'")).Path);
    }

    [Fact]
    public void Each_cycle_lists_its_members_in_the_order_of_work()
    {
        var faults = FaultsOf("""
            activities: [
              { id: 'after', predecessors: ['a'], modes: [{}] },
              { id: 'a', predecessors: ['c'], modes: [{}] },
              { id: 'b', predecessors: ['a'], modes: [{}] },
              { id: 'c', links: [{ predecessor: 'b', lag: -9 }], modes: [{}] },
              { id: 'self', links: [{ predecessor: 'a' }, { predecessor: 'self' }], modes: [{}] }]
            """);

        Assert.Equal(
            ["project.activities[1].predecessors[0]", "project.activities[4].links[1].predecessor"],
            faults.Select(f => f.Path));
        Assert.Contains("'a' → 'b' → 'c' → 'a'", faults[0].Message);
        Assert.Contains("'self' is its own predecessor", faults[1].Message);
    }

    [Theory]
    [InlineData("foundatoin", "foundation")]
    [InlineData("ROOF", "roof")]
    [InlineData(" roof ", "roof")]
    [InlineData("rof", "roof")]
    [InlineData("基础工", "基础工程")]
    [InlineData("landscaping", null)]
    public void An_unknown_id_is_offered_its_nearest_match(string typed, string? meant)
    {
        var fault = Assert.Single(FaultsOf($$"""
            activities: [{ id: 'foundation', modes: [{}] }, { id: 'roof', modes: [{}] }, { id: '基础工程', modes: [{}] },
              { id: 'z', predecessors: ['{{typed}}'], modes: [{}] }]
            """));

        Assert.Equal(
            $"There is no activity '{typed}'.{(meant is null ? "" : $" Did you mean '{meant}'?")}", fault.Message);
    }

    [Fact]
    public void A_message_quotes_little_of_a_long_id_and_none_of_its_escapes()
    {
        var project = Many(1, (activity, _) => activity.Predecessors.Add("\e[2J\n" + new string('x', 100_000)));

        var message = Assert.Single(ProjectValidation.Faults(project)).Message;

        Assert.StartsWith(@"There is no activity '\u001b[2J\u000axxx", message);
        Assert.InRange(message.Length, 0, 200);
    }

    [Fact]
    public void A_predecessor_given_twice_counts_once()
    {
        var stages = new List<Stage>();
        var request = RequestOf(
            Pair.Replace("['dig']", "['dig', 'dig']"), "rule: { scheme: 1, activityRule: 2, modeRule: 3 }");

        SolvePlan.From(request)
            .Run(response => stages.Add(response.Stage), RunLimits.None, TestContext.Current.CancellationToken);

        Assert.Equal(300, stages[0].Choices[0].Candidates[0].Priority);
    }

    [Theory]
    [InlineData("rule: {}", "options.rule.scheme", "options.rule.mode_rule")]
    [InlineData("rule: { scheme: 1, modeRule: 4 }", "options.rule.activity_rule", "options.rule.mode_rule")]
    [InlineData("rule: { scheme: 2, activityRule: 1, modeRule: 1 }", "options.rule.activity_rule")]
    [InlineData("method: 'METHOD_RULES', baseline: {}", "options.baseline")]
    public void A_rule_must_be_one_of_the_papers(string options, params string[] paths) =>
        Assert.Equal(paths, FaultsOf(Pair, options).Select(fault => fault.Path));

    [Fact]
    public void The_rules_refuse_only_a_baseline()
    {
        const string Project = $$"""
            {{March}}, resources: [{ id: 'crew', capacityChanges: [{ from: 2 }] }],
            activities: [
              { id: 'a', modes: [{}], latestFinishDate: '2027-04-01', pin: { start: 0 } },
              { id: 'b', modes: [{}], predecessors: ['a'],
                links: [{ predecessor: 'a' }, { predecessor: 'a', lag: 1 }, { predecessor: 'a', type: 2 }] }]
            """;

        Assert.NotNull(Solve(Project, "method: 'METHOD_RULES'").Schedule);
        Assert.Equal("options.baseline", Assert.Single(FaultsOf(Project, "method: 'METHOD_RULES', baseline: {}")).Path);
    }

    [Theory]
    [InlineData("capacityChanges: [{ from: 3 }, { from: 3 }]", "capacity_changes[1].from")]
    [InlineData("capacityChanges: [{ from: -3 }, { from: 0 }]", "capacity_changes[0].from")]
    [InlineData("capacityChanges: [{ fromDate: '2027-03-02' }, { from: 1 }]", "capacity_changes[1].from")]

    [InlineData(
        "capacityChanges: [{ fromDate: '2027-03-06' }, { fromDate: '2027-03-06' }]",
        "capacity_changes[1].from_date")]
    [InlineData("capacityChanges: [{ capacity: -1 }]", "capacity_changes[0].capacity")]
    [InlineData("kind: 2, capacityChanges: [{ from: 3 }]", "capacity_changes")]
    public void Capacity_changes_must_be_unambiguous(string fields, string path) => Assert.Equal(
        $"project.resources[0].{path}",
        Assert.Single(FaultsOf($"{March}, {Pair}, resources: [{{ id: 'crew', {fields} }}]")).Path);
}
