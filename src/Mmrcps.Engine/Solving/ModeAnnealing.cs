using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Crashing;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Solving;

/// <summary>Decides when a search anneals the modes: in place of crashing's own steps, or after levelling.</summary>
/// <param name="reduction">It must be for cost, and its instance one that <see cref="ModeSweep.Takes"/>.</param>
/// <param name="incumbent">Gets the polished schedules.</param>
/// <param name="feed">Hears of them.</param>
/// <param name="setUpTime">About how long it takes to set a sweep up.</param>
internal sealed class ModeAnnealing(Reduction reduction, Incumbent incumbent, ImprovementFeed feed, TimeSpan setUpTime)
{
    /// <summary>The largest share of a budget that a trial may take.</summary>
    private const double LongestTrial = 0.3;

    /// <summary>Annealing gains more from time, so it wins its trial with up to this many times the gap.</summary>
    private const double TrialMargin = 1.3;

    /// <summary>Each round of polishing turns the order into links afresh, which lets other modes in.</summary>
    private const int PolishRounds = 2;

    // Whether annealing beats crashing's own steps. Those cannot weigh fees, so with fees no trial is needed.
    private bool? isBetter = reduction.Instance.Selectors.Charged.IsEmpty ? null : true;

    // The size of the longest annealing so far, in ticks or in work. A shorter one would do no better.
    private long longestRun;

    /// <summary>A partial order knows only the peak of a capacity that changes.</summary>
    public bool MayPolish =>
        reduction.Instance is var instance && instance.Modes.Items.Length > instance.Count &&
        instance.Resources.All(resource => resource.IsSteady);

    /// <summary>
    /// Annealing does best where a few chains are critical or calendars differ, and crashing's own steps where much of
    /// the work must shift together. A trial decides, with as much work as crashing has had.
    /// </summary>
    /// <param name="crasher">It should not have seen a warm start, which would bias the trial.</param>
    /// <param name="budget">Annealing takes all of it if it wins.</param>
    public void Run(Crasher crasher, SearchBudget budget)
    {
        if (isBetter == false || budget.IsSpent || !budget.HasTimeFor(2 * setUpTime))
        {
            return;
        }

        if (isBetter is null)
        {
            var (crashed, bound) = (crasher.Best.IsValid ? crasher.Best.Cost : double.MaxValue, crasher.Bound.Value);
            var work = budget.Counter.Done;
            var trial = budget.Share(LongestTrial).Take(work);
            var wins = (crasher.Anneal(trial, incumbent.IsSettledBy) - bound) / TrialMargin < crashed - bound;

            // A trial that was cut short and lost is held again in the next slice.
            isBetter = wins || trial.WorkDone >= work ? wins : null;
        }

        var (workLeft, timeLeft) = budget.Remainder;
        if (isBetter == true && (timeLeft?.Ticks ?? workLeft!.Value) is var size && size > longestRun)
        {
            longestRun = size;
            crasher.Anneal(budget.Share(1), incumbent.IsSettledBy);
        }
    }

    /// <summary>Levelling chooses modes at estimated prices, and annealing within its order mends that.</summary>
    /// <param name="levelled">
    /// Its own best. That goes first, since the incumbent may be better only for having been polished before.
    /// </param>
    /// <param name="budget">For all of the rounds.</param>
    public void Polish(Slot[]? levelled, SearchBudget budget)
    {
        for (var round = 0; round < PolishRounds && !incumbent.IsSettled && !budget.IsSpent; round++)
        {
            var part = budget.Share(1.0 / (PolishRounds - round));
            var valid = (round == 0 ? levelled : null) ?? Slot.AllOf(reduction.Instance, incumbent.Schedule!);
            if (valid is not null && part.HasTimeFor(setUpTime))
            {
                var seed = incumbent.Options.Seed + (ulong)budget.Counter.Done;
                incumbent.OfferUnchecked(AnnealingInOrder.Run(reduction, valid, part, seed), MethodName.Search);
                feed.SendBest();
            }
        }
    }
}
