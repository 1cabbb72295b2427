using System.Collections.Immutable;
using Mmrcps.Engine.Rules;

namespace Mmrcps.Engine.Solving;

internal enum Method { Auto, Rules, Search, Exact }

internal sealed record SolveOptions
{
    public Method Method { get; init; }

    /// <summary>With <see cref="Method.Rules"/>, the one rule to run instead of all 15.</summary>
    public Rule? Rule { get; init; }

    public Objective Objective { get; init; }

    /// <summary>Without one, effort is counted in work, so that a request always gives the same schedule.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The share of the usual work to do when there is no time limit.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>
    /// A valid schedule to start from and to beat. Unlike with a baseline, moving from it costs nothing.
    /// </summary>
    public Schedule? WarmStart { get; init; }

    /// <summary>For trials inside a solve, where the rules would take longer than they are worth.</summary>
    public bool SkipsRules { get; init; }

    /// <summary>Whether any schedule of the best value will do.</summary>
    public bool SkipsTieBreak { get; init; }

    /// <summary>Whether it is enough to know that there is no schedule, and not why.</summary>
    public bool SkipsDiagnosis { get; init; }

    public double TargetGap { get; init; }

    /// <summary>How often the schedule must meet the deadline, as its durations vary.</summary>
    public double? Confidence { get; init; }

    /// <summary>How many runs measure the result's risk.</summary>
    public int? Runs { get; init; }

    public int Threads { get; init; } = 1;

    public uint Seed { get; init; }

    /// <summary>
    /// An earlier schedule, valid or not: empty, or an entry for each activity, null where it says nothing.
    /// </summary>
    public ImmutableArray<Assignment?> Baseline { get; init; } = [];
}
