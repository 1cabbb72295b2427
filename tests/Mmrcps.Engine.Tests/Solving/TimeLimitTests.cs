using Microsoft.Extensions.Time.Testing;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Solving;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Solving;

/// <summary>The clock moves a little each time that it is read, so these take the same course on any machine.</summary>
public sealed class TimeLimitTests
{
    private static readonly TimeSpan Limit = TimeSpan.FromHours(1);

    public static MatrixTheoryData<int, int, bool> Projects => new([80, 600], [0, 4], [false, true]);

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_solve_uses_its_time_and_no_more(int activities, int renewables, bool forCost)
    {
        var project = new RandomProject(activities) { Renewables = renewables, Budgets = 1 }.Build();
        var options = new SolveOptions
        {
            Method = Method.Search,
            Objective = forCost ? Objective.Cost : Objective.Makespan,
            TimeLimit = Limit,
        };

        var result = Solve(project, options, (_, _) => null, Clock(reads: 1_500));

        Assert.Empty(Checker.Check(project, result.Schedule!));
        Assert.InRange(
            result.Elapsed, result.Status == SolveStatus.Optimal ? TimeSpan.Zero : 0.95 * Limit, 1.05 * Limit);
    }

    [Fact]
    public void The_exact_model_is_given_only_time_that_is_left()
    {
        var (clock, slices) = (Clock(reads: 1_000_000), new List<TimeSpan>());
        var began = clock.GetTimestamp();
        string? Exact(ExactRequest request, CancellationToken _)
        {
            slices.Add(request.TimeLimit!.Value);
            Assert.InRange(slices[^1], TimeSpan.Zero, Limit - clock.GetElapsedTime(began));
            clock.AutoAdvanceAmount = slices[^1] / 20;
            clock.Advance(slices[^1]);
            return null;
        }

        Solve(new RandomProject(30).Build(), new() { TimeLimit = Limit }, Exact, clock);

        Assert.InRange(slices.Sum(slice => slice / Limit), 0.2, 0.6);
    }

    [Fact]
    public void Rules_that_run_out_of_time_give_the_best_so_far()
    {
        var (clock, project, stages) = (new FakeTimeProvider(), new RandomProject(30).Build(), 0);
        var observer = new SolveObserver { OnStage = _ => clock.Advance(++stages == 3 ? Limit : TimeSpan.Zero) };

        var result = new Solver((_, _) => null) { Time = clock }
            .Solve(project, new() { Method = Method.Rules, TimeLimit = Limit }, observer, CancellationToken.None);

        Assert.Equal((3, Limit), (stages, result.Elapsed));
        Assert.Empty(Checker.Check(project, result.Schedule!));
    }

    private static FakeTimeProvider Clock(int reads) => new() { AutoAdvanceAmount = Limit / reads };

    private static SolveResult Solve(Project project, SolveOptions options, ExactSolver exact, TimeProvider clock) =>
        new Solver(exact) { Time = clock }.Solve(project, options, SolveObserver.None, CancellationToken.None);
}
