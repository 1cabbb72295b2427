using BenchmarkDotNet.Attributes;
using Mmrcps.Engine;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Rules;
using Mmrcps.Engine.Solving;
using Mmrcps.Testing;

namespace Mmrcps.Benchmarks;

/// <summary>Projects of the paper's size. They take turns, so that the processor cannot learn one by heart.</summary>
public class SmallRulesBenchmarks
{
    private const int Count = 64;

    private readonly SolveOptions one = new() { Rule = new(ActivityRule.ImmediatePredecessors, ModeRule.Compromise) };
    private readonly SolveOptions all = new();
    private readonly SolveObserver listener = new() { OnStage = _ => { } };
    private readonly Project[] projects;
    private readonly Schedule[] schedules;
    private int turn;

    public SmallRulesBenchmarks()
    {
        projects = [.. Enumerable.Range(0, Count)
            .Select(seed => new RandomProject(10, seed) { Renewables = 2, Capacity = 12 }.Build())];
        schedules =
            [.. projects.Select(p => RulesMethod.Solve(new(p), one, SolveObserver.None, default).Schedule!)];
    }

    [Benchmark]
    public object OneMethod() => RulesMethod.Solve(new(projects[Next()]), one, SolveObserver.None, default);

    [Benchmark]
    public object OneMethodWithStages() => RulesMethod.Solve(new(projects[Next()]), one, listener, default);

    [Benchmark]
    public object AllFifteen() => RulesMethod.Solve(new(projects[Next()]), all, SolveObserver.None, default);

    [Benchmark]
    public int Check() => Checker.Check(projects[Next()], schedules[turn]).Length;

    private int Next() => turn = (turn + 1) % Count;
}
