using System.Collections.Immutable;
using Mmrcps.Engine;

namespace Mmrcps.Testing;

internal enum NetworkShape
{
    /// <summary>Up to three predecessors among the 30 activities before: long, with a little parallel work.</summary>
    Deep,

    /// <summary>
    /// Up to three predecessors anywhere before: shallow, with a share of all the work ready at once.
    /// </summary>
    Tangled,

    /// <summary>No precedence at all.</summary>
    Wide,

    /// <summary>One activity after another.</summary>
    Chain,
}

/// <summary>
/// A seeded project of any size that the paper's rules accept. Shorter modes tend to cost and demand more.
/// </summary>
internal sealed record RandomProject(int Activities, int Seed = 1)
{
    public NetworkShape Shape { get; init; }

    public int Modes { get; init; } = 3;

    public int Renewables { get; init; } = 4;

    /// <summary>Of each renewable resource. A demand is from 0 to 10.</summary>
    public int Capacity { get; init; } = 25;

    /// <summary>Each is a little more than the average choice of modes spends.</summary>
    public int Budgets { get; init; }

    /// <summary>The share of modes that take no time.</summary>
    public double Milestones { get; init; }

    /// <summary>Multiplies every duration, which is otherwise from 1 to 10.</summary>
    public int TimeScale { get; init; } = 1;

    /// <summary>The project has no deadline.</summary>
    public Project Build()
    {
        var random = new Random(Seed);
        ImmutableArray<Resource> resources =
        [
            .. Enumerable.Range(0, Renewables)
                .Select(k => new Resource($"r{k}", ResourceKind.Renewable, Capacity, k % 3)),
            .. Enumerable.Range(0, Budgets)
                .Select(k => new Resource($"b{k}", ResourceKind.Nonrenewable, 5 * Activities)),
        ];
        var activities =
            Enumerable.Range(0, Activities).Select(j => new Activity($"a{j}", DrawModes(random), DrawLinks(random, j)));
        return new(resources, [.. activities]) { HoldingRate = Math.Min(0.01, 1.0 / Activities) / TimeScale };
    }

    private ImmutableArray<Mode> DrawModes(Random random)
    {
        var cost = random.Next(100, 1000);
        var durations =
            Enumerable.Range(0, Modes).Select(_ => random.NextDouble() < Milestones ? 0 : random.Next(1, 11));
        double CostFor(int duration) => Math.Round(cost * (1 + random.NextDouble()) / (1 + (0.2 * duration)), 2);
        return [.. durations.Order().Select((duration, m) =>
            new Mode($"{m + 1}", duration * TimeScale, CostFor(duration), DrawDemands(random, duration)))];
    }

    private ImmutableArray<Demand> DrawDemands(Random random, int duration) =>
    [
        .. Enumerable.Range(0, Renewables + Budgets)
            .Select(k => new Demand(k, random.Next(0, 11 - (duration / 2))))
            .Where(demand => demand.Amount > 0),
    ];

    private ImmutableArray<Link> DrawLinks(Random random, int j)
    {
        if (j == 0 || Shape == NetworkShape.Wide)
        {
            return [];
        }

        var reach = Shape switch { NetworkShape.Chain => 1, NetworkShape.Deep => Math.Min(j, 30), _ => j };
        var count = random.Next(Shape == NetworkShape.Chain || j > 3 ? 1 : 0, 4);
        return [.. Enumerable.Range(0, count).Select(_ => new Link(j - 1 - random.Next(reach))).Distinct()];
    }
}
