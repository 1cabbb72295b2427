using BenchmarkDotNet.Attributes;
using Mmrcps.Engine;
using Mmrcps.Engine.Rules;
using Mmrcps.Engine.Solving;
using Mmrcps.Testing;

namespace Mmrcps.Benchmarks;

/// <summary>How the rules grow with the size of a network, for each of its shapes.</summary>
public class LargeRulesBenchmarks
{
    private readonly SolveOptions one = new() { Rule = new(ActivityRule.ImmediatePredecessors, ModeRule.Compromise) };
    private readonly SolveOptions all = new();
    private Project project = null!;

    public static IEnumerable<string> Shapes => Enum.GetNames<NetworkShape>();

    [ParamsSource(nameof(Shapes))]
    public string Shape { get; set; } = "";

    [Params(1_000, 10_000)]
    public int Activities { get; set; }

    [GlobalSetup]
    public void Build() => project = new RandomProject(Activities) { Shape = Enum.Parse<NetworkShape>(Shape) }.Build();

    [Benchmark]
    public object OneMethod() => RulesMethod.Solve(new(project), one, SolveObserver.None, default);

    [Benchmark]
    public object AllFifteen() => RulesMethod.Solve(new(project), all, SolveObserver.None, default);
}
