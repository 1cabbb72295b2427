using System.Reflection;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.Profiles;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Search;

public sealed class SearcherTests
{
    public static MatrixTheoryData<int, int, bool> Sizes => new([12, 70, 400], [1, 2, 3], [false, true]);

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Every_profile_gives_the_same_valid_schedule(int activities, int seed, bool forCost)
    {
        // Up to 9 resources and durations up to 90 cross the edges of lanes and of blocks.
        var plain = new RandomProject(activities, seed)
        {
            Renewables = 3 * seed,
            TimeScale = seed * seed,
            Milestones = 0.1,
            Shape = (NetworkShape)(seed - 1),
        };
        var project = ConstrainedProject.Around(plain);
        var objective = forCost ? Objective.Cost : Objective.Makespan;

        var schedules = Enum.GetValues<ProfileKind>()
            .Select(kind => SearchAlone.Run(project, objective, 1500L * activities, kind).Best).ToList();

        Assert.NotNull(schedules[0]);
        Assert.Empty(Checker.Check(project, schedules[0]!));
        Assert.All(
            schedules, schedule => Assert.Equal(schedules[0]!.Assignments.ToArray(), schedule!.Assignments.ToArray()));
    }

    [Fact]
    public void What_it_takes_for_valid_passes_the_checker_and_is_nearly_always_the_optimum()
    {
        var (solvable, reached) = (0, 0);
        Oracle.ForSeeds(300, (truth, objective) =>
        {
            if (Reduction.Refutes(new(truth.Project)))
            {
                return;
            }

            var best = SearchAlone.Run(truth.Project, objective, 50_000).Best;
            Assert.Empty(best is null ? [] : Checker.Check(truth.Project, best));
            solvable += truth.Optimum(objective) is null ? 0 : 1;
            reached += best is not null &&
                objective.ValueOf(truth.Project, best) <= truth.Optimum(objective) * (1 + 1e-9) ? 1 : 0;
        });

        Assert.InRange(reached, 0.97 * solvable, solvable);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(600)]
    public void It_meets_a_tight_deadline_within_budgets(int activities)
    {
        var open = new RandomProject(activities) { Budgets = 2 }.Build();
        var shortest = SearchAlone.Run(open, Objective.Makespan, 4000L * activities).Best!.Finish(open);
        var project = open with { Deadline = (int)(1.08 * shortest) };

        var best = SearchAlone.Run(project, Objective.Cost, 12_000L * activities).Best;

        Assert.NotNull(best);
        Assert.Empty(Checker.Check(project, best));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Threads_that_share_their_schedules_find_the_same_every_time(bool forCost)
    {
        var objective = forCost ? Objective.Cost : Objective.Makespan;
        var instance = Reduction.Of(new(new RandomProject(30) { Budgets = 2 }.Build()), objective).Instance;
        List<Assignment> Run() =>
        [
            .. new SearchTeam(new(instance, objective), threads: 3, seed: 1, [], new(_ => false, _ => { }))
                .Run(best: null, goal: 0, work: 500_000, TimeProvider.System, time: null, CancellationToken.None)
                .SelectMany(history => history.Elite!.Members).SelectMany(member => member.Assignments),
        ];

        Assert.Equal(Run(), Run());
    }

    [Fact]
    public void Each_constant_is_within_its_range() => Assert.All(typeof(Tuning).GetProperties(), property =>
    {
        if (property.GetCustomAttribute<FittedAttribute>() is { } range)
        {
            var value = property.GetValue(new Tuning());
            Assert.InRange(value as int? ?? (double)value!, range.Least, range.Most);
        }
    });

    [Fact]
    public void Sweeping_allocates_nothing()
    {
        var project = ConstrainedProject.Around(new(80));
        var instance = new SearchInstances(Reduction.Of(new(project), Objective.Cost).Instance, Objective.Cost).ForCost;
        foreach (var kind in Enum.GetValues<ProfileKind>())
        {
            var work = new WorkCounter();
            var annealer = new Annealer(instance, kind, work, seed: 1, _ => false);
            annealer.Load([]);
            annealer.Anneal(new(work, 100_000), heat: 1);
            var (allocated, evaluations) = (GC.GetAllocatedBytesForCurrentThread(), annealer.Evaluations);

            annealer.Anneal(new(work, 200_000), heat: 1);

            Assert.Equal(allocated, GC.GetAllocatedBytesForCurrentThread());
            Assert.True(annealer.Evaluations > evaluations + 1000);
        }
    }

    [Fact]
    public void Memory_does_not_follow_the_horizon()
    {
        static long Allocated(int timeScale)
        {
            var project = new RandomProject(200) { TimeScale = timeScale }.Build();
            var before = GC.GetAllocatedBytesForCurrentThread();
            SearchAlone.Run(project, Objective.Cost, 100_000);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        var inDays = Allocated(1);

        Assert.InRange(Allocated(100_003), 0, 2 * inDays);
    }
}
