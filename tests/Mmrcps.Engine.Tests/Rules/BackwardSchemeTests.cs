using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Rules;
using Mmrcps.Engine.Solving;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Rules;

public sealed class BackwardSchemeTests
{
    private static readonly CancellationToken Cancellation = TestContext.Current.CancellationToken;

    // These are wide enough to need the index, or long enough to need more than one block of the closure.
    [Theory]
    [InlineData("Wide", 110, 12, 4)]
    [InlineData("Wide", 110, 60, 4)]
    [InlineData("Wide", 110, 10, 1)]
    [InlineData("Wide", 110, 10, 0)]
    [InlineData("Tangled", 300, 20, 3)]
    [InlineData("Tangled", 300, 90, 2)]
    [InlineData("Deep", 540, 25, 2)]
    [InlineData("Chain", 520, 10, 2)]
    public void Every_method_makes_the_choices_of_the_literal_scheme(
        string shape, int size, int capacity, int resources) =>
        AssertLiteral(new RandomProject(size, Seed: capacity)
        {
            Shape = Enum.Parse<NetworkShape>(shape),
            Capacity = capacity,
            Renewables = resources,
            Milestones = 0.05,
        }.Build());

    [Fact]
    public void A_crowd_of_ties_goes_as_in_the_literal_scheme()
    {
        var project = new RandomProject(100) { Shape = NetworkShape.Wide, Renewables = 1, Capacity = 14 }.Build();

        AssertLiteral(project with
        {
            Activities = [.. project.Activities.Select(activity => activity with
            {
                Modes = [.. activity.Modes.Select(mode => mode with { FixedCost = 0.1 * (mode.Duration % 4) })],
            })],
        });
    }

    [Fact]
    public void Small_projects_listed_in_any_order_go_as_in_the_literal_scheme()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var (size, modes) = (1 + (seed % 14), 1 + (seed % 4));
            var project = new RandomProject(size, seed) { Modes = modes, Capacity = 11, Milestones = 0.2 }.Build();
            AssertLiteral(Shuffled(project, new(seed)));
        }
    }

    [Fact]
    public void Every_schedule_is_valid_and_the_best_is_returned()
    {
        var found = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var project = Constrained(seed);
            foreach (var objective in Enum.GetValues<Objective>())
            {
                var options = new SolveOptions { Objective = objective };
                var each = Rule.All.Select(rule => RulesMethod.Solve(
                    new(project), options with { Rule = rule }, SolveObserver.None, Cancellation)).ToList();
                var best = RulesMethod.Solve(new(project), options, SolveObserver.None, Cancellation);

                Assert.All(each, result => Assert.NotEqual(result.Schedule is null, result.Cause is null));
                Assert.Empty(each.Where(result => result.Schedule is not null)
                    .SelectMany(result => Checker.Check(project, result.Schedule!)));
                Assert.Equal(each.Min(result => result.Value) ?? -1, best.Value ?? -1, tolerance: 1e-6);
                found += best.Schedule is null ? 0 : 1;
            }
        }

        Assert.InRange(found, 200, 580);
    }

    [Fact]
    public void A_chain_of_the_largest_size_is_scheduled()
    {
        var project = new RandomProject(200_000) { Shape = NetworkShape.Chain, Modes = 1, Renewables = 1 }.Build();

        var result = RulesMethod.Solve(new(project), new() { Rule = Rule.All[^1] }, SolveObserver.None, Cancellation);

        Assert.Equal(Project.SerialLength(project.Activities), result.Schedule!.Finish(project));
        Assert.Empty(Checker.Check(project, result.Schedule));
    }

    [Fact]
    public void Memory_grows_with_the_activities_and_not_with_the_horizon()
    {
        var days = new RandomProject(500) { Shape = NetworkShape.Tangled };
        _ = Allocated(days);

        Assert.InRange(Allocated(days with { TimeScale = 50_000 }), 0, 1.1 * Allocated(days));
        Assert.InRange(Allocated(days with { Activities = 5_000 }), 0, 12 * Allocated(days));
    }

    private static double Allocated(RandomProject recipe)
    {
        var project = recipe.Build();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var result = RulesMethod.Solve(new(project), new() { Rule = Rule.All[8] }, SolveObserver.None, Cancellation);
        Assert.Empty(Checker.Check(project, result.Schedule!));
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static void AssertLiteral(Project open)
    {
        var project = open with { Deadline = 10_000 };
        var (literal, tuned) =
            (new LiteralScheme(project), new BackwardScheme(new(project), endsEarly: false, Cancellation));
        foreach (var rule in Rule.All)
        {
            var attempt = tuned.Run(rule);
            var schedule = tuned.ScheduleOf(attempt);

            Assert.Equal(literal.Run(rule), schedule.Assignments);
            Assert.Equal(Pricing.Of(project, schedule).Total, attempt.Cost, tolerance: 1e-6);
            Assert.Empty(Checker.Check(project, schedule));
        }
    }

    private static Project Shuffled(Project project, Random random)
    {
        var order = Enumerable.Range(0, project.Activities.Length).ToArray();
        random.Shuffle(order);
        var activities = order.Select(j => project.Activities[j] with
        {
            Links = [.. project.Activities[j].Links.Select(link => new Link(Array.IndexOf(order, link.Predecessor)))],
        });
        return new(project.Resources, [.. activities]) { HoldingRate = project.HoldingRate };
    }

    /// <summary>
    /// With all that a rule can be given: budgets, partners, earliest starts, pinned modes and a deadline.
    /// </summary>
    private static Project Constrained(int seed)
    {
        var random = new Random(seed);
        var (size, capacity) = (random.Next(1, 25), random.Next(8, 20));
        var project =
            new RandomProject(size, seed) { Capacity = capacity, Budgets = seed % 3, Milestones = 0.1 }.Build();
        return project with
        {
            Deadline = seed % 4 == 0 ? null : random.Next(20, 120),
            Partners = [new("p", 100), new("q", 300)],
            MaxPartners = seed % 5 == 0 ? 1 : null,
            Activities = [.. project.Activities.Select(activity => activity with
            {
                EarliestStart = random.Next(5) == 0 ? random.Next(30) : 0,
                PinnedMode = random.Next(8) == 0 ? random.Next(3) : null,
                Modes = [.. activity.Modes.Select(
                    mode => mode with { Partner = random.Next(6) == 0 ? random.Next(2) : null })],
            })],
        };
    }
}
