using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Unscheduling;

/// <summary>
/// Searches for a short schedule under maximum lags. Where nothing ties work to dates, it turns time round every few
/// sweeps, since that closes gaps which no single move does.
/// </summary>
internal sealed class LagSearch
{
    /// <summary>Temperatures, in mean lengths of an activity.</summary>
    private const double Hot = 0.3, Cold = 0.03;

    private const int SweepsPerTurn = 2;

    private readonly Instance instance;
    private readonly OrderSearch forward;
    private readonly OrderSearch? backward;
    private readonly FirstSchedule first;

    public LagSearch(Instance instance, ulong seed)
    {
        var mirrored = instance.Allows(Shortcuts.Shift) ? instance.Mirrored() : null;
        (this.instance, forward) = (instance, new(instance, mirrored, seed));
        backward = mirrored is null ? null : new(mirrored, instance, ~seed);
        first = new(forward.Scheme, seed);
    }

    /// <summary>The shortest valid slots so far.</summary>
    public Slot[]? Best { get; private set; }

    /// <summary>The finish of <see cref="Best"/>.</summary>
    public int Finish { get; private set; } = int.MaxValue;

    /// <summary>One run from hot to cold.</summary>
    /// <param name="guide">Gives the modes and the order to begin with. It need not be valid.</param>
    /// <param name="budget">It cools over the whole of this.</param>
    /// <param name="onImprovement">
    /// Is called when <see cref="Best"/> has improved. It returns true to end the run.
    /// </param>
    public void Run(Slot[] guide, SearchBudget budget, Func<bool> onImprovement)
    {
        if (!first.Find(guide, budget))
        {
            return;
        }

        var (search, cooling) = (forward, budget.Share(1));
        search.Load([.. forward.Scheme.Slots]);
        var used = 0.0;
        for (var moves = 0L; ; moves++)
        {
            var isGoodEnough = Record(search) && onImprovement();
            if (isGoodEnough || used >= 1)
            {
                return;
            }

            var work = search.Scheme.Work;
            if (backward is not null && (moves + 1) % (SweepsPerTurn * instance.Count) == 0)
            {
                var turned = Turned(search);
                search = search == forward ? backward : forward;
                search.Load(turned);
                work = search.Scheme.Work;
            }

            search.Move((int)(moves % instance.Count), search.MeanLength * Hot * Math.Pow(Cold / Hot, used));
            budget.Counter.Add(search.Scheme.Work - work + (instance.Count / 8) + 1);
            used = moves % 8 == 0 ? cooling.Used : used;
        }
    }

    private static Slot[] Turned(OrderSearch search) => Array.ConvertAll(
        [.. search.Slots], slot => new Slot(slot.Mode, search.Finish - slot.Finish, search.Finish - slot.Start));

    private bool Record(OrderSearch search)
    {
        if (!search.IsValid || search.Finish >= Finish)
        {
            return false;
        }

        (Best, Finish) = (search == forward ? [.. search.Slots] : Turned(search), search.Finish);
        return true;
    }
}
