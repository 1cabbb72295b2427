using Mmrcps.Engine.Search;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Search;

public sealed class ElitePoolTests
{
    private const int Count = 20;

    private readonly ElitePool pool =
        new(new(new RandomProject(Count).Build()), seed: 1) { Capacity = 2, Spacing = 0.2 };

    [Fact]
    public void It_keeps_the_best_of_each_family_up_to_its_capacity()
    {
        pool.Add(InMode(0), value: 10);
        pool.Add(InMode(1), value: 30);
        pool.Add(InMode(0, firstMode: 1), value: 11);
        Assert.Equal([(0, 0), (1, 1)], Modes());

        pool.Add(InMode(0, firstMode: 2), value: 9);
        pool.Add(InMode(2), value: 20);
        Assert.Equal([(2, 0), (2, 2)], Modes());
    }

    [Fact]
    public void A_cross_has_one_stretch_of_time_from_another_member()
    {
        pool.Add(InMode(0), value: 10);
        pool.Add(InMode(1), value: 20);

        var switches = Enumerable.Range(0, 50).Select(_ => pool.Crossover())
            .Select(child => child.Zip(child.Skip(1)).Count(pair => pair.First?.Mode != pair.Second?.Mode)).ToList();

        Assert.Equal(2, switches.Max());
    }

    private static Schedule InMode(int mode, int? firstMode = null) =>
        new([.. Enumerable.Range(0, Count).Select(j => new Assignment(j == 0 ? firstMode ?? mode : mode, 10 * j))]);

    private List<(int First, int Next)> Modes() => [.. pool.Members.Select(member => (member[0].Mode, member[1].Mode))];
}
