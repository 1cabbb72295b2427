using System.Collections.Immutable;

namespace Mmrcps.Engine.Rules;

/// <summary>The choices made at one time. Free capacity is by resource position, and is 0 for a budget.</summary>
internal sealed record Stage(
    Rule? Rule, int Number, int Time, ImmutableArray<int> Free, ImmutableArray<Choice> Choices, int ScheduledCount)
{
    /// <summary>What the schedule that the stages build costs, as <see cref="Pricing.ValueOf"/> gives it.</summary>
    public double? PlanCost { get; init; }
}

/// <summary>An activity and its mode, with the best of its rivals (the winner first) and its eligible modes.</summary>
internal sealed record Choice(
    ImmutableArray<int> Free,
    ImmutableArray<Candidate> Candidates,
    int EligibleCount,
    int Activity,
    ImmutableArray<ModeFactor> Modes,
    int Mode,
    Interval Interval);

internal readonly record struct Candidate(int Activity, double Priority);

internal readonly record struct ModeFactor(int Mode, double CostFactor);
