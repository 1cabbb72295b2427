using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Genetic;
using Mmrcps.Engine.Search.Profiles;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Search;

public sealed class GeneticSearchTests
{
    public static MatrixTheoryData<int, int> Cases => new([1, 3, 40], [1, 2, 3]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_profile_gives_the_same_valid_schedule_whatever_the_links(int activities, int seed)
    {
        var plain = new RandomProject(activities, seed) { TimeScale = seed * seed * seed, Milestones = 0.1 }.Build();
        var random = new Random(seed);
        Link Retype(Link link) => link with { Type = (LinkType)random.Next(4), Lag = random.Next(-6, 6) };
        var project = plain with
        {
            Activities = [.. plain.Activities.Select(a => a with { Links = [.. a.Links.Select(Retype)] })],
        };
        var first = SearchAlone.Run(project, Objective.Makespan, work: 0).Best!;

        var schedules = Enum.GetValues<ProfileKind>().Select(kind => Breed(project, first, kind)).ToList();

        Assert.Empty(Checker.Check(project, schedules[0]));
        Assert.All(schedules, other => Assert.Equal(schedules[0].Assignments.ToArray(), other.Assignments.ToArray()));
    }

    [Fact]
    public void It_shortens_a_schedule_and_keeps_its_budgets_and_partners()
    {
        var plain = new RandomProject(80) { Budgets = 2, Shape = NetworkShape.Tangled, Capacity = 15 }.Build();
        static Activity Bid(Activity activity, int j) => activity with
        {
            Modes = [.. activity.Modes.Select((mode, m) => mode with { Partner = m == 0 && j < 8 ? j % 4 : null })],
        };
        var project = plain with
        {
            Activities = [.. plain.Activities.Select(Bid)],
            Partners = [.. Enumerable.Range(0, 4).Select(p => new Partner($"p{p}", 0))],
            MaxPartners = 3,
        };
        var first = SearchAlone.Run(project, Objective.Makespan, work: 30_000).Best!;

        var best = Breed(project, first, ProfileKind.Bytes);

        Assert.Empty(Checker.Check(project, best));
        Assert.True(best.Finish(project) < first.Finish(project));
    }

    private static Schedule Breed(Project project, Schedule first, ProfileKind profile)
    {
        const int Work = 200_000;
        var instance = Reduction.Of(new(project), Objective.Makespan).Instance;
        var work = new WorkCounter();
        var genetic = new GeneticSearch(new(instance, Objective.Makespan), [first], profile, work, seed: 1);
        genetic.Run(new(work, Work), Work, () => false);
        return genetic.Best;
    }
}
