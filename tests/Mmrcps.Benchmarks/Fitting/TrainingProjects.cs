using System.Collections.Immutable;
using Mmrcps.Comparison;
using Mmrcps.Engine;

namespace Mmrcps.Benchmarks.Fitting;

/// <summary>
/// Projects to fit the search on, none of which the benchmark measures. Every public MMLIB+ and j120 file at hand is in
/// the benchmark, so projects of those kinds are generated, after the manner of Kolisch and Sprecher's ProGen.
/// </summary>
internal static class TrainingProjects
{
    public static IEnumerable<Project> ForCost(PublicData data) =>
        data.SpareMmlib().Select((row, i) => data.Tight(row, (ulong)i + 1));

    /// <summary>MMLIB's networks with up to nine modes, scarce resources and tight budgets.</summary>
    public static IEnumerable<Project> MultiMode(PublicData data) => data.SpareMmlib().Select((row, i) =>
    {
        var random = new Random(i);
        var (modes, renewables, budgets) = (3 * random.Next(1, 4), 2 * random.Next(1, 3), 2 * random.Next(1, 3));
        ImmutableArray<Activity> activities = [.. data.Network(row.File).Activities
            .Select(activity => activity with { Modes = DrawModes(random, modes, renewables + budgets) })];
        var (capacity, strength) = (modes * random.Next(6, 14), 0.25 * random.Next(1, 4));
        return new Project(
            [.. Renewables(renewables, () => capacity), .. Enumerable.Range(renewables, budgets).Select(Budget)],
            activities);

        Resource Budget(int k) => new($"{k}", ResourceKind.Nonrenewable, (int)activities.Sum(activity =>
            double.Lerp(activity.Modes[^1].Demands[k].Amount, activity.Modes[0].Demands[k].Amount, strength)));
    });

    /// <summary>120 activities with one mode and one to three predecessors each, on four scarce resources.</summary>
    public static IEnumerable<Project> SingleMode() => Enumerable.Range(0, int.MaxValue).Select(i =>
    {
        var random = new Random(i);
        var (density, capacity) = (0.25 * random.Next(2, 5), random.Next(15, 40));
        return new Project(
            [.. Renewables(4, () => capacity + random.Next(4))], [.. Enumerable.Range(0, 120).Select(Draw)]);

        Activity Draw(int j) => new(
            $"{j}",
            [new("1", random.Next(1, 11), 0, [.. Enumerable.Range(0, 4)
                .Where(_ => random.NextDouble() < density).Select(k => new Demand(k, random.Next(1, 11)))])],
            [.. Enumerable.Range(0, j < 3 ? 0 : random.Next(1, 4)).Select(_ => new Link(random.Next(j))).Distinct()]);
    });

    private static IEnumerable<Resource> Renewables(int count, Func<int> capacity) =>
        Enumerable.Range(0, count).Select(k => new Resource($"{k}", ResourceKind.Renewable, capacity()));

    /// <summary>Each mode takes longer than the one before it, and demands no more of any resource.</summary>
    private static ImmutableArray<Mode> DrawModes(Random random, int modes, int resources)
    {
        int[] Rising() => [.. Enumerable.Range(0, modes).Select(_ => random.Next(1, 1 + (10 * modes / 3))).Order()];
        var (durations, demands) = (Rising(), Enumerable.Range(0, resources).Select(_ => Rising()).ToList());
        return [.. durations.Select((duration, m) =>
            new Mode($"{m}", duration, 0, [.. demands.Select((amounts, k) => new Demand(k, amounts[^(m + 1)]))]))];
    }
}
