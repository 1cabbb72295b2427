using System.Runtime.InteropServices;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Rules;

/// <summary>
/// E in the extended scheme: the ready activities that have a mode which can finish at t or later. Only the leaders are
/// ranked afresh for each choice, so that a choice takes the same time however many are ready.
/// </summary>
internal sealed class EligibleSet(PartialSchedule schedule, Priorities priorities)
{
    /// <summary>Once this many leaders have been found to have no room, the rest are left for the next stage.</summary>
    private const int Patience = 64;

    private readonly Instance instance = schedule.Instance;
    private readonly PriorityQueue<Rank, Rank> members = new(Rank.BestFirst);

    // The other ready activities, by the last time at which they could finish, the latest first.
    private readonly PriorityQueue<int, int> waiting = new();
    private readonly List<Rank> leaders = [];
    private readonly List<CompiledMode> pairs = [];
    private readonly List<Slot> slots = [];
    private int end, misses;

    /// <summary>The stage's time: the paper's t.</summary>
    public int Time { get; private set; }

    /// <summary>
    /// The size of E, in which those behind the leaders count as they did when they were last ranked.
    /// </summary>
    public int Count => members.Count + leaders.Count;

    public void Begin(int handover)
    {
        (end, Time, misses, priorities.Wait) = (handover, handover, 0, 0);
        members.Clear();
        waiting.Clear();
        leaders.Clear();
    }

    /// <summary>Adds an activity whose successors are all scheduled.</summary>
    public void Add(int j)
    {
        if (RankOrDefer(j) is { IsNone: false } rank)
        {
            members.Enqueue(rank, rank);
        }
    }

    /// <summary>Moves t to the latest time at which a waiting activity might finish.</summary>
    public void OpenNextStage()
    {
        (Time, misses) = (waiting.TryPeek(out _, out var key) ? Math.Min(Time, -key) : Time, 0);
        priorities.Wait = instance.Calendar.WorkedWithin(Time, end);
        while (waiting.TryPeek(out _, out key) && -key >= Time)
        {
            Add(waiting.Dequeue());
        }
    }

    /// <summary>The best few, in order. The first leaves the set. Empty once the stage is over.</summary>
    public ReadOnlySpan<Rank> TakeLeaders()
    {
        foreach (var rank in leaders.Skip(1))
        {
            members.Enqueue(rank, rank);
        }

        leaders.Clear();
        while (leaders.Count < StageRecorder.MaxCandidates && misses < Patience &&
            members.TryDequeue(out var old, out _))
        {
            var rank = RankOrDefer(old.Activity);
            if (rank.IsNone)
            {
                misses++;
            }
            else
            {
                leaders.Add(rank);
            }
        }

        leaders.Sort(Rank.BestFirst);
        return CollectionsMarshal.AsSpan(leaders);
    }

    /// <summary>EM: an eligible activity's modes, and where each would go. They hold until the next call.</summary>
    public ReadOnlySpan<CompiledMode> ModesOf(int j, out ReadOnlySpan<Slot> places)
    {
        Fit(j);
        places = CollectionsMarshal.AsSpan(slots);
        return CollectionsMarshal.AsSpan(pairs);
    }

    private Rank RankOrDefer(int j)
    {
        if (Fit(j) is var finish && finish < Time)
        {
            waiting.Enqueue(j, -finish);
        }

        return priorities.RankOf(j, CollectionsMarshal.AsSpan(pairs));
    }

    /// <summary>Lists the eligible modes, and returns the last time at which any mode could finish.</summary>
    private int Fit(int j)
    {
        var (window, held) = (instance.Windows[j], schedule[j]);
        if (window.IsPinned)
        {
            schedule.Remove(j);
        }

        slots.Clear();
        for (var m = instance.Modes.First(j); m < instance.Modes.End(j); m++)
        {
            slots.Add(schedule.LastFit(m, schedule.LatestFinish(instance.Modes.Item(m), end), shortcut: Time));
        }

        // A mode that is sure to fail is taken only if they all are.
        if (slots.Exists(MayWork))
        {
            slots.RemoveAll(slot => !MayWork(slot));
        }

        if (window.IsPinned)
        {
            schedule.Place(j, held);
        }

        var latest = slots.Max(slot => slot.Finish);
        slots.RemoveAll(slot => slot.Finish < Time);
        pairs.Clear();
        slots.ForEach(slot => pairs.Add(instance.Modes.Item(slot.Mode)));
        return latest;
    }

    private bool MayWork(Slot slot) => instance.Modes.Item(slot.Mode) is var mode &&
        instance.Windows[mode.Activity].Earliness(slot.Start, slot.Finish) <= 0 &&
        schedule.Tally.SplitBy(mode) is null;
}
