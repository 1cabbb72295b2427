using System.Collections.Immutable;

namespace Mmrcps.Engine.Rules;

internal enum ActivityRule { AverageCost = 1, ImmediatePredecessors, AllPredecessors, LatestEarliestFinish }

internal enum ModeRule { Pessimistic = 1, Optimistic, Compromise }

/// <summary>One of the paper's 15 methods: two-step with an activity rule, and union without.</summary>
internal readonly record struct Rule(ActivityRule? ActivityRule, ModeRule ModeRule)
{
    /// <summary>In the order of the paper's Table 1.</summary>
    public static ImmutableArray<Rule> All { get; } =
    [
        .. from activityRule in Enum.GetValues<ActivityRule>().Cast<ActivityRule?>().Prepend(null)
           from modeRule in Enum.GetValues<ModeRule>()
           select new Rule(activityRule, modeRule),
    ];

    public string Name => ActivityRule is { } rule ? $"MT-{(int)rule}-{(int)ModeRule}" : $"MU-{(int)ModeRule}";
}
