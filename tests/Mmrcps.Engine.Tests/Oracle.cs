using System.Collections.Concurrent;
using System.Globalization;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Solving;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests;

/// <summary>Holds a method to brute force on seeded tiny projects. MMRCPS_FUZZ multiplies how many.</summary>
internal static class Oracle
{
    private static readonly ConcurrentDictionary<int, BruteForce> Known = new();

    public static BruteForce TruthOf(int seed) =>
        Known.GetOrAdd(seed, _ => new(TinyProject.Draw(seed)) { Seed = seed });

    public static void ForSeeds(int count, Action<BruteForce> check) => ForSeeds(count, TruthOf, check);

    public static void ForSeeds(int count, Func<int, Project> draw, Action<BruteForce> check) =>
        ForSeeds(count, seed => new BruteForce(draw(seed)) { Seed = seed }, check);

    public static void ForSeeds(int count, Action<BruteForce, Objective> check) =>
        ForSeeds(count, truth => Assert.All(Enum.GetValues<Objective>(), objective => check(truth, objective)));

    /// <summary>The status and the value are those of brute force, and the bound proves them.</summary>
    public static void AssertProven(
        Project project, Objective objective, double? optimum, SolveStatus status, Schedule? schedule, double? bound)
    {
        Assert.Equal(optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, status);
        if (optimum is { } best)
        {
            Assert.Empty(Checker.Check(project, schedule!));
            Assert.InRange(
                objective.ValueOf(project, schedule!), best * (1 - 1e-12), best * (1 + Tolerance.Proof));
            Assert.InRange(bound!.Value, best * (1 - Tolerance.Proof), best * (1 + 1e-12));
        }
    }

    private static void ForSeeds(int count, Func<int, BruteForce> truthOf, Action<BruteForce> check)
    {
        count *= int.Parse(Environment.GetEnvironmentVariable("MMRCPS_FUZZ") ?? "1", CultureInfo.InvariantCulture);
        foreach (var truth in Enumerable.Range(0, count).Select(truthOf))
        {
            if (Record.Exception(() => check(truth)) is { } fault)
            {
                Assert.Fail($"Seed {truth.Seed}: {fault}\n{truth.Project.ToJson()}");
            }
        }
    }
}
