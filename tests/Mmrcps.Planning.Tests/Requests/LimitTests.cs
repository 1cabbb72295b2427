using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests.Requests;

public class LimitTests
{
    private const int MaxPeriod = Engine.Project.MaxPeriod;

    // Each builds a project that is at its limit, plus the given excess.
    private static readonly Dictionary<string, Func<int, Project>> AtLimit = new()
    {
        ["200,000"] = over => Many(Limits.Activities + over),
        ["1,000"] = over => One(p => p.Activities[0].Modes.Add(Copies(new Mode(), Limits.ModesPerActivity - 1 + over))),
        ["1,000,000"] = over => Many(2_000, (a, j) => a.Modes.Add(Copies(new Mode(), 499 + (j == 0 ? over : 0)))),
        ["2,000,000"] = over => Many(2, (a, j) => a.Predecessors.Add(Copies("a0", j * (Limits.Links + over)))),
        ["256"] = over => One(p => p.Resources.Add(Each(Limits.Resources + over, k => new Resource { Id = $"r{k}" }))),
        ["10,000"] = over => One(p => p.Partners.Add(Each(Limits.Partners + over, k => new Partner { Id = $"p{k}" }))),
        ["100,000 changes"] = over => One(p => p.Resources.Add(new Resource
        {
            Id = "crew",
            CapacityChanges = { Each(Limits.CapacityChanges + over, from => new CapacityChange { From = from }) },
        })),
        ["100,000 holidays"] = over => One(p => p.Calendar = new()
        {
            StartDate = "2027-03-01",
            Holidays = { Copies("2027-12-25", Limits.Holidays + over) },
        }),
        ["256 in an id"] = over => One(p => p.Activities[0].Id = string.Concat(Copies("🏗", Limits.IdLength + over))),
        ["1,024"] = over => One(p => p.Name = new('x', Limits.NameLength + over)),
        ["500,000,000 deadline"] = over => One(p => p.Deadline = MaxPeriod + over),
        ["500,000,000 in all"] = over => Many(2, (a, j) => a.Modes[0].Duration = (MaxPeriod / 2) + (j * over)),
        ["-500,000,000"] = over =>
            Many(2, (a, j) => a.Links.Add(Copies(new Link { Predecessor = "a0", Lag = -MaxPeriod - over }, j))),
        ["1,000,000,000,000,000"] = over => One(p => p.Activities[0].Modes[0].FixedCost = Limits.Money + over),
        ["1,000 holding"] = over => One(p => p.HoldingCostRate = Limits.HoldingRate + over),
    };

    public static TheoryData<string> Names => [.. AtLimit.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_project_may_reach_a_limit_and_is_told_which_one_it_passes(string limit)
    {
        Assert.Empty(ProjectValidation.Faults(AtLimit[limit](0)));
        Assert.Contains($" {limit.Split(' ')[0]}", Assert.Single(ProjectValidation.Faults(AtLimit[limit](1))).Message);
    }

    [Fact]
    public void Options_have_limits_too()
    {
        Assert.Equal(64, SolvePlan.From(RequestOf(Pair, "threads: 64, timeLimitSeconds: 86400")).Threads);
        Assert.Equal(2, FaultsOf(Pair, "threads: 65, timeLimitSeconds: 86401").Length);
    }

    [Fact]
    public void The_largest_figures_do_not_overflow()
    {
        var result = Solve("""
            deadline: 500000000, holdingCostRate: 1000,
            resources: [{ id: 'crew', capacity: 2147483647, unitCost: 1e15 }],
            activities: [
              { id: 'a', modes: [{ duration: 250000000, fixedCost: 1e15, demands: { crew: 2147483647 } }] },
              { id: 'b', modes: [{ duration: 250000000, fixedCost: 1e15, demands: { crew: 2147483647 } }] }]
            """, "method: 'METHOD_RULES'");

        Assert.Equal(
            (0, 500_000_000, int.MaxValue),
            (result.Schedule.Start, result.Schedule.Finish, result.Schedule.Resources[0].Peak));
        Assert.Equal(1, result.Schedule.TotalCost / (2.147483647e24 * 2.5e8 * 2.5e11), precision: 6);
    }

    [Fact]
    public void A_cycle_through_every_activity_needs_no_stack_and_has_a_short_message()
    {
        var project = Many(Limits.Activities, (a, j) => a.Predecessors.Add($"a{(j + 1) % Limits.Activities}"));

        var message = Assert.Single(ProjectValidation.Faults(project)).Message;

        Assert.StartsWith("A cycle: 'a0' → 'a199999' → ", message);
        Assert.Contains("(199,952 more) → 'a0'", message);
    }

    [Fact]
    public void A_project_that_is_wrong_throughout_gets_a_bounded_list()
    {
        var faults = ProjectValidation.Faults(Many(Limits.Activities, (a, j) => a.Predecessors.Add($"b{j}")));

        Assert.Equal(Limits.Faults + 1, faults.Length);
        Assert.EndsWith("Did you mean 'a0'?", faults[0].Message);
        Assert.StartsWith("Checking stopped", faults[^1].Message);
    }

    private static Project One(Action<Project> change)
    {
        var project = Many(1);
        change(project);
        return project;
    }

    private static IEnumerable<T> Copies<T>(T item, int count) => Enumerable.Repeat(item, count);

    private static IEnumerable<T> Each<T>(int count, Func<int, T> make) => Enumerable.Range(0, count).Select(make);
}
