using System.Collections.Immutable;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Rules;

/// <summary>Records the scheme's choices and reports them as stages, for a schedule that ends at <c>end</c>.</summary>
internal sealed class StageRecorder(
    RuleInputs inputs, Priorities priorities, ReadySet ready, int[] free, int end, Action<Stage> onStage)
{
    public const int MaxCandidates = 16;

    private readonly List<Choice> choices = [];
    private readonly List<Rank> leaders = new(MaxCandidates + 1);
    private ImmutableArray<int> freeAtOpening;
    private int number;

    private int Time => end - priorities.Wait;

    public void OpenStage()
    {
        choices.Clear();
        freeAtOpening = [.. free];
    }

    /// <summary>Notes a choice before it takes effect.</summary>
    public void Record(Rank winner, in CompiledMode pair)
    {
        var eligibleCount = FindLeaders(winner);
        choices.Add(new(
            [.. free],
            [.. leaders.Select(priorities.AsCandidate)],
            eligibleCount,
            winner.Activity,
            priorities.FactorsOf(inputs.Pairs[winner.Activity]),
            pair.Position,
            new(Time - pair.Duration, Time)));
    }

    public void CloseStage(int scheduledCount) =>
        onStage(new(priorities.Rule, ++number, Time, freeAtOpening, [.. choices], scheduledCount));

    /// <summary>Lists the winner and then its nearest rivals. Returns the size of E.</summary>
    private int FindLeaders(Rank winner)
    {
        leaders.Clear();
        leaders.Add(winner);
        var eligibleCount = 1;
        foreach (var j in ready.Members)
        {
            if (j != winner.Activity && priorities.RankOf(j) is { IsNone: false } rank)
            {
                eligibleCount++;
                Admit(rank);
            }
        }

        return eligibleCount;
    }

    private void Admit(Rank rank)
    {
        var place = leaders.Count;
        while (place > 1 && rank.Beats(leaders[place - 1]))
        {
            place--;
        }

        leaders.Insert(place, rank);
        if (leaders.Count > MaxCandidates)
        {
            leaders.RemoveAt(MaxCandidates);
        }
    }
}
