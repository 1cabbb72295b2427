using System.Runtime.CompilerServices;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.Profiles;
using static Mmrcps.Engine.Primitives.Branchless;

namespace Mmrcps.Engine.Search.State;

/// <summary>
/// Decodes whole activity lists in one direction of time. Decoding in order of another direction's
/// finishes is justification: it closes gaps. The project must be free to shift.
/// </summary>
internal abstract class Justifier
{
    private readonly SearchInstance instance;
    private readonly ActivityState[] activities;
    private readonly int[] keys;
    private readonly int[] buckets;

    private Justifier(SearchInstance instance)
    {
        (this.instance, keys, buckets) = (instance, new int[instance.Count], new int[8 * instance.Count]);
        activities = new ActivityState[instance.Count];
    }

    /// <summary>The work of decoding a list and mirroring it.</summary>
    public int Work => (instance.Count * instance.PlacementWork) + (instance.Count / 2);

    public static Justifier For(SearchInstance instance, ProfileKind kind) => kind switch
    {
        ProfileKind.Bytes => new With<PeriodProfile<byte>>(instance, new(instance)),
        ProfileKind.Shorts => new With<PeriodProfile<ushort>>(instance, new(instance)),
        ProfileKind.Steps => new With<StepProfile<VectorLanes>>(instance, new(instance)),
        _ => new With<StepProfile<ScalarLanes>>(instance, new(instance)),
    };

    /// <summary>Starts each activity in turn as early as it fits, and returns the makespan.</summary>
    public abstract int Decode(int[] list, int[] modes);

    /// <summary>The schedule last decoded.</summary>
    public Schedule ToSchedule() => instance.ToSchedule(activities);

    /// <summary>Its starts, in units of the time scale rounded down to a power of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyStarts(int[] starts)
    {
        var shift = int.Log2(instance.TimeScale);
        for (var j = 0; j < activities.Length; j++)
        {
            starts.At(j) = activities[j].Start >> shift;
        }
    }

    /// <summary>Lists it for the other direction of time: the last to finish goes first.</summary>
    /// <param name="list">The list that was decoded.</param>
    /// <param name="makespan">Its makespan.</param>
    /// <param name="mirrored">Gets the new list.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mirror(int[] list, int makespan, int[] mirrored)
    {
        // A counting sort. If there are more periods than buckets, near ties stay in the order that they had.
        var shift = 32 - int.LeadingZeroCount(makespan / buckets.Length);
        var counts = buckets.AsSpan(0, (makespan >> shift) + 1);
        counts.Clear();
        foreach (var j in list)
        {
            var key = (makespan - activities.At(j).Finish) >> shift;

            // With other links, a predecessor may finish after its successor.
            foreach (ref readonly var arc in instance.ReadyTimes.IsAllPlain ? [] : instance.Network.Predecessors[j])
            {
                key = Min(key, keys.At(arc.Other));
            }

            buckets.At(keys.At(j) = key)++;
        }

        for (int i = 0, sum = 0; i < counts.Length; i++)
        {
            counts[i] = sum += counts[i];
        }

        foreach (var j in list)
        {
            mirrored.At(--buckets.At(keys.At(j))) = j;
        }
    }

    private sealed class With<TProfile>(SearchInstance instance, TProfile empty) : Justifier(instance)
        where TProfile : struct, IProfile<TProfile>
    {
#pragma warning disable IDE0044 // Its methods change it: a read-only field would be copied for each call.
        private TProfile profile = empty.Empty();
#pragma warning restore IDE0044

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override int Decode(int[] list, int[] modes)
        {
            var (searchModes, readyTimes, all, makespan) = (instance.Modes, instance.ReadyTimes, activities, 0);
            profile.CopyFrom(empty, 0);
            foreach (var j in list)
            {
                ref var activity = ref all.At(j);
                activity.Mode = activity.Proposed = modes.At(j);
                var duration = searchModes.Item(activity.Mode).Duration;
                activity.Start = profile.Place(activity.Mode, duration, readyTimes.Of(j, activity.Mode, 0, all));
                activity.Finish = activity.Start + duration;
                makespan = Max(makespan, activity.Finish);
            }

            return makespan;
        }
    }
}
