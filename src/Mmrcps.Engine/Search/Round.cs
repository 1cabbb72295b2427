using System.Collections.Immutable;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search;

/// <summary>One run of annealing, from hot to cold.</summary>
/// <param name="Instance">Decides the round's objective and direction of time.</param>
/// <param name="Budget">Its effort.</param>
/// <param name="Heat">From 0, which only polishes its initial solution, to 1, which forgets it.</param>
internal sealed record Round(SearchInstance Instance, SearchBudget Budget, double Heat)
{
    /// <summary>What its initial solution follows. Empty to start afresh.</summary>
    public ImmutableArray<Assignment?> WarmStart { get; init; } = [];

    /// <summary>Whether it goes on from where the instance's last round ended, if there was one.</summary>
    public bool Resumes { get; init; }

    /// <summary>Work that finishes later is late.</summary>
    public int Limit { get; init; } = int.MaxValue;

    public bool InWindows { get; init; }

    /// <summary>Whether it is a run of the genetic search instead.</summary>
    public bool IsGenetic { get; init; }

    /// <summary>About how much work its budget has room for. The genetic search sizes its population by it.</summary>
    public double ExpectedWork { get; init; }
}
