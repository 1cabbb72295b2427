using Google.Protobuf;
using Mmrcps.Testing;
using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests.Requests;

public sealed class MeasureTests
{
    private const string Site = """
        resources: [{ id: 'crew', capacity: 9, unitCost: 10 }],
        groups: [{ id: 'shell' }, { id: 'steel', parentId: 'shell' }],
        activities: [
          { id: 'a', groupId: 'steel', codes: { trade: 'steel' }, modes: [{ duration: 10, demands: { crew: 3 } }] },
          { id: 'b', groupId: 'shell', modes: [{ duration: 10, fixedCost: 100 }] },
          { id: 'c', codes: { trade: 'steel' }, modes: [{ duration: 10, demands: { crew: 1 } }] }]
        """;

    [Fact]
    public async Task The_outside_checker_agrees_on_measures_and_overlaps()
    {
        var cases =
            from seed in Enumerable.Range(0, 500)
            let project = WithoutOurOwnFields(RandomRequest.DrawRecovery(seed, activities: 4))
            where project is { HasStatusPeriod: false, Calendar: not { PeriodMinutes: > 0 } }
            let result = ResultOf(new() { Project = project })
            where result.Schedule is not null
            select (JsonFormatter.Default.Format(project), JsonFormatter.Default.Format(result));

        var verdicts = await OutsideChecker.VerdictsAsync(cases);

        Assert.True(verdicts.Length > 25);
        Assert.All(verdicts, verdict => Assert.Equal("valid", verdict));
    }

    [Theory]
    [InlineData("", "a b c")]
    [InlineData("groupIds: ['shell']", "a b")]
    [InlineData("resourceIds: ['crew']", "a c")]
    [InlineData("codes: { trade: 'steel' }, groupIds: ['shell']", "a")]
    [InlineData("activityIds: ['b', 'c']", "b c")]
    public void A_measure_is_offered_to_what_it_selects(string where, string offered) => Assert.Equal(
        offered.Split(' '),
        Problem.Read(ProjectOf($"{Site}, measures: [{{ id: 'm', where: {{ {where} }} }}]"), new(), new())
            .Project.Activities.Where(activity => activity.Modes.Length > 1).Select(activity => activity.Id));

    [Fact]
    public void A_result_spells_out_the_mode_that_a_measure_made()
    {
        var schedule = Solve($$"""
            {{Site}}, deadline: 7, measures: [
              { id: 'm', durationFactor: 0.7, demandFactor: 1.5, premium: 0.1, costPerPeriodSaved: 2, setupCost: 50 }]
            """).Schedule;

        var row = schedule.Activities[0];
        Assert.Equal((7, 5), (row.Mode.Duration, row.Mode.Demands["crew"]));
        Assert.Equal(330 + 6, row.StaticCost, 1e-9);
        Assert.Equal(336 - 350, row.Mode.FixedCost, 1e-9);
        Assert.Equal(336 + 116 + 116 + 50, schedule.TotalCost, 1e-9);
    }

    [Theory]
    [InlineData(480, 0.7, 360)]
    [InlineData(100, 0.9, 100)]
    [InlineData(30, 0.5, 30)]
    public void In_minutes_a_duration_is_rounded_up_to_whole_hours(int planned, double factor, int expected) =>
        Assert.Equal(expected, Problem.Read(
            ProjectOf(FormattableString.Invariant($$"""
                calendar: { startDate: '2027-03-01', periodMinutes: 1 },
                    measures: [{ id: 'm', durationFactor: {{factor}} }],
                activities: [{ id: 'a', modes: [{ duration: {{planned}} }] }]
                """)), new(), new()).Project.Activities[0].Modes[1].Duration);

    [Theory]
    [InlineData("measures: [{ id: 'm', durationFactor: 0.5, premium: 0.5 }]", "", "m", 1_000 + 300)]
    [InlineData("measures: []", ", { id: 'fast', duration: 5, fixedCost: 1400 }", "fast", 1_000 + 240)]
    public void Work_under_way_is_sped_up_in_what_remains(string measures, string further, string mode, double cost)
    {
        var project = $$"""
            deadline: 7, statusPeriod: 4, {{measures}},
            activities: [{ id: 'a', modes: [{ id: 'own', duration: 10, fixedCost: 1000 }{{further}}],
                progress: { actualStart: 0 } }]
            """;

        var schedule = Solve(project).Schedule;

        var row = schedule.Activities[0];
        Assert.Equal((mode, 0, 7, 3), (row.ModeId, row.Start, row.Finish, row.Mode.Duration));
        Assert.Equal(("own", 6), (row.BeganModeId, row.BeganRemaining));
        Assert.Equal(cost, schedule.TotalCost, 1e-9);
        Assert.Empty(Verification.Run(new() { Project = ProjectOf(project), Schedule = schedule }).Violations);
    }

    [Fact]
    public void Work_that_a_partner_has_begun_stays_with_them() => Assert.Equal(SolveStatus.Infeasible, Solve("""
        deadline: 7, statusPeriod: 4, partners: [{ id: 'acme' }, { id: 'bolt' }],
        activities: [{ id: 'a', progress: { actualStart: 0 },
          modes: [{ duration: 10, partnerId: 'acme' }, { duration: 5, partnerId: 'bolt' }] }]
        """).Status);

    [Fact]
    public void Shortening_takes_off_the_fewest_days_whatever_the_prices()
    {
        var result = Solve("""
            deadline: 17, shorten: 0.25, overheadCost: 900, activities: [
              { id: 'a', modes: [{ duration: 12, fixedCost: 5000 }, { duration: 1 }] },
              { id: 'b', predecessors: ['a'], modes: [{ duration: 8, fixedCost: 1 }] },
              { id: 'c', predecessors: ['a'], modes: [{ duration: 8, fixedCost: 1 }] }]
            """);

        Assert.Equal(
            (SolveStatus.Optimal, 3, true), (result.Status, result.Schedule.TotalCost, result.Schedule.CostsAreDays));
        Assert.Equal("Take 3 periods off 'a'", Assert.Single(result.Decisions).Summary);
        Assert.Equal(
            (9, 5_000), (result.Schedule.Activities[0].Mode.Duration, result.Schedule.Activities[0].Mode.FixedCost));
        Assert.Contains("not a price", string.Concat(result.Notes));
    }

    [Fact]
    public void A_deadline_that_cannot_be_met_suggests_shortening() =>
        Assert.Contains("--shorten", Solve($"{Pair}, deadline: 4").Cause.Message);

    [Theory]
    [InlineData("")]
    [InlineData(", calendars: [{ id: 'other' }]")]
    public void Damages_by_the_calendar_day_count_the_weekend(string calendars) => Assert.Equal(4 * 100, Solve($$"""
        calendar: { startDate: '2027-03-01' }{{calendars}},
        due: { date: '2027-03-05', latenessCost: 100, perCalendarDay: true },
        activities: [{ id: 'a', modes: [{ duration: 7 }] }]
        """).Schedule.LatenessCost);

    [Theory]
    [InlineData("id: 'm', where: { codes: { trade: 'stel' } }", "where", "Did you mean 'steel'?")]
    [InlineData("id: 'm', where: { activityIds: ['b'], resourceIds: ['crew'] }", "where", "selects no activity")]
    [InlineData("id: 'm', where: { groupIds: ['roof'] }", "where.group_ids[0]", "no group 'roof'")]
    [InlineData("id: 'm', durationFactor: 0", "duration_factor", "above 0")]
    [InlineData("id: 'm', premium: 1, overlap: { periods: 1 }", "overlap", "of their own")]
    [InlineData("id: '1', where: { activityIds: ['b'] }", "id", "already has a mode")]
    public void A_measure_that_makes_no_sense_is_a_fault(string measure, string field, string words)
    {
        var fault = Assert.Single(FaultsOf($"{Site}, measures: [{{ {measure} }}]"));

        Assert.Equal($"project.measures[0].{field}", fault.Path);
        Assert.Contains(words, fault.Message);
    }

    /// <summary>Takes out what the outside checker knows nothing of, other than hours and progress.</summary>
    private static Project WithoutOurOwnFields(Project project)
    {
        foreach (var activity in project.Activities)
        {
            activity.Links.ToList().ForEach(link => link.LagPercent = 0);
            activity.ClearEarliestFinish();
            activity.GroupId = "";
            activity.Due?.PerCalendarDay = false;
        }

        project.Groups.Clear();
        project.Calendars.ToList().ForEach(calendar => calendar.Exceptions.Clear());
        project.Measures.ToList().ForEach(measure => measure.Overlap = null);
        project.Due?.PerCalendarDay = false;
        project.Shorten = 0;
        return project;
    }
}
