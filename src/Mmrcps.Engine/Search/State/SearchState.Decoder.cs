using System.Runtime.CompilerServices;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.Profiles;
using static Mmrcps.Engine.Primitives.Branchless;

namespace Mmrcps.Engine.Search.State;

// Serial schedule generation: each activity in list order starts as early as it fits. The cursor carries the resource
// profile of everything before it, so a move is decoded only from where it begins, and only until its effect dies away
// or it has become too dear.
internal sealed partial class SearchState
{
    private abstract class Decoder
    {
        public static Decoder For(SearchState state, ProfileKind kind, ModeAdaptation adaptation) => kind switch
        {
            _ when state.Instance.Source.HasCalendars =>
                new Decoder<CalendarProfile>(state, adaptation, new(state.Instance)),
            ProfileKind.Bytes => new Decoder<PeriodProfile<byte>>(state, adaptation, new(state.Instance)),
            ProfileKind.Shorts => new Decoder<PeriodProfile<ushort>>(state, adaptation, new(state.Instance)),
            ProfileKind.Steps => new Decoder<StepProfile<VectorLanes>>(state, adaptation, new(state.Instance)),
            _ => new Decoder<StepProfile<ScalarLanes>>(state, adaptation, new(state.Instance)),
        };

        /// <summary>Moves the window's beginning, and the cursor, back to the head of the list.</summary>
        public abstract void Restart();

        /// <summary>Moves the window's beginning forward, and the cursor with it.</summary>
        public abstract void Settle(int first);

        /// <summary>Moves the cursor back to the window's beginning.</summary>
        public abstract void Rewind();

        public abstract void Advance();

        /// <summary>Decodes the pending move, and keeps its times unless it adds more than the threshold.</summary>
        public abstract bool Try(double threshold, bool adapts);
    }

    /// <summary>The search's inner loop, compiled once for each kind of profile.</summary>
    private sealed class Decoder<TProfile>(SearchState state, ModeAdaptation adaptation, TProfile empty) : Decoder
        where TProfile : struct, IProfile<TProfile>
    {
        /// <summary>How many positions behind the cursor a gap can still be used.</summary>
        private const int Lookback = 100;

        // Time that a move frees seldom reaches the end of a long list.
        private readonly double gainShare =
            state.Instance.Tuning.GainMargin * Math.Clamp(120.0 / state.Instance.Count, 0.4, 1);

        private readonly int placementWork = state.Instance.PlacementWork;
        private readonly SearchCalendars calendars = state.Instance.Calendars;

        // The activities as they were before the move, by position.
        private readonly ActivityState[] undo = new ActivityState[state.Instance.Count];

        // What is taken before the window, before the cursor, and by the move being tried.
#pragma warning disable IDE0044 // Their methods change them: read-only fields would be copied for each call.
        private TProfile settled = empty.Empty();
        private TProfile prefix = empty.Empty();
        private TProfile trial = empty.Empty();
#pragma warning restore IDE0044

        // Gaps before these times are given up, at the window and at the cursor, so that a move's work does not grow
        // with the project.
        private int windowFloor, floor;

        public override void Restart()
        {
            (state.First, windowFloor) = (0, state.Origin);
            settled.CopyFrom(empty, windowFloor);
            Rewind();
        }

        public override void Settle(int first)
        {
            var earliest = int.MaxValue;
            for (; state.First < first; state.First++)
            {
                ref readonly var activity = ref state[state.First];
                earliest = Math.Min(earliest, settled.Place(activity.Mode, activity.Duration, activity.Start));
            }

            windowFloor = Math.Max(windowFloor, Math.Min(earliest, state.earliestFrom[first]));
            Rewind();
        }

        public override void Rewind()
        {
            (state.Cursor, floor) = (state.First, windowFloor);
            prefix.CopyFrom(settled, floor);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Advance()
        {
            ref readonly var activity = ref state[state.Cursor++];
            prefix.Place(activity.Mode, activity.Duration, activity.Start);
            if (state.Cursor - Lookback > state.First)
            {
                floor = Max(floor, Min(state[state.Cursor - Lookback].Start, state.earliestFrom[state.Cursor]));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override bool Try(double threshold, bool adapts)
        {
            // A move is given up once it is over the threshold by more than the rest of the list might win back. That
            // margin is a guess. A wrong one loses a good move, and never breaks a constraint.
            var lateness = Math.Min(state.Lateness, state.Instance.Tuning.LatenessMargin * state.Instance.TimeScale);
            var cutoff = threshold + (state.Penalties.Lateness * lateness);
            cutoff += adapts ? state.Instance.Tuning.AdaptationMargin * state.Instance.CostScale : 0;
            if (state.move.Change > cutoff + (gainShare * state.move.Gain * state.weightFrom[state.Cursor]))
            {
                return false;
            }

            state.Evaluations++;
            trial.CopyFrom(prefix, floor);
            var change = Decode(cutoff, adapts, out var end);
            state.Work.Add(placementWork * (end - state.Cursor + 4));
            if (change > threshold)
            {
                Undo(end);
                return false;
            }

            Keep(end);
            return true;
        }

        /// <summary>
        /// Returns what the move adds, or infinity if it was given up. Nothing from <paramref name="end"/> on changes.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Decode(double cutoff, bool adapts, out int end)
        {
            var (readyTimes, activities) = (state.Instance.ReadyTimes, state.activities);
            var (latenessWeight, change) = (state.Penalties.Lateness, state.move.Change);

            // With one change of mode and no others to come, an overrun of the latest finish is sure to end up late.
            var overrunWeight = adapts || state.proposalCount > 1 ? 0 : latenessWeight;
            int p = state.Cursor, disturbedUntil = -1, gain = state.move.Gain, overrun = 0;
            do
            {
                var j = state.order.At(p);
                ref var activity = ref activities.At(j);
                undo.At(p++) = activity;
                ref readonly var mode = ref state.modes.Item(activity.Proposed);
                var ready = Ready(j, activity.Proposed, mode, readyTimes, activities);
                if (adapts && ready != activity.Ready && adaptation.Respond(j, ready) is var response and >= 0)
                {
                    change += state.ChangeMode(j, response);
                    mode = ref state.modes.Item(response);
                    ready = Ready(j, response, mode, readyTimes, activities);
                }

                var start = trial.Place(activity.Proposed, mode.Duration, ready);
                activity.Ready = ready;
                if (((start - activity.Start) | (activity.Proposed - activity.Mode)) == 0)
                {
                    continue;
                }

                var finish = TProfile.HasCalendars
                    ? calendars.Timings.Item(activity.Proposed).FirstFrom(start).Finish
                    : start + mode.Duration;
                var last = Max(finish, activity.Finish);
                var lateness = Positive(finish - Min(activity.Due, mode.Due));
                change += (mode.Weight * Worked(activity.Start, start)) +
                    (latenessWeight * (lateness - activity.Lateness));
                if (last > state.edge)
                {
                    change += state.edgeWeight * (Max(finish, state.edge) - Max(activity.Finish, state.edge));
                }

                var reach = TProfile.HasCalendars ? calendars.Reach(j, last) : last + readyTimes.LongestLag.At(j);
                disturbedUntil = Max(disturbedUntil, reach);
                gain = Max(gain, activity.Finish - finish);
                overrun = Max(overrun, finish - Max(activity.Finish, activity.LatestFinish));
                (activity.Start, activity.Finish, activity.Lateness) = (start, finish, lateness);
                if (change + (overrunWeight * overrun) > cutoff + (gainShare * gain * state.weightFrom.At(p)))
                {
                    change = double.PositiveInfinity;
                    break;
                }
            }
            while (p <= state.move.Last || state.earliestFrom.At(p) <= disturbedUntil);

            end = p;
            return change;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int Ready(int j, int number, in SearchMode mode, ReadyTimes readyTimes, ActivityState[] activities) =>
            TProfile.HasCalendars
                ? calendars.Ready(j, number, Max(mode.Release, floor), activities)
                : readyTimes.Of(j, number, Max(mode.Release, floor), activities);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int Worked(int from, int until) =>
            TProfile.HasCalendars ? calendars.Own.WorkedWithin(from, until) : until - from;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Undo(int end)
        {
            for (var p = state.Cursor; p < end; p++)
            {
                ref ActivityState activity = ref state.activities.At(state.order.At(p)), before = ref undo.At(p);
                (activity.Start, activity.Finish) = (before.Start, before.Finish);
                (activity.Ready, activity.Lateness) = (before.Ready, before.Lateness);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Keep(int end)
        {
            var (cost, lateness) = (0.0, 0L);
            for (var p = end - 1; p >= state.Cursor; p--)
            {
                ref readonly ActivityState activity = ref state[p], before = ref undo.At(p);
                cost += state.ExtraCost(activity.Mode, activity.Proposed, before.Start);
                cost += state.modes.Item(activity.Proposed).Weight * Worked(before.Start, activity.Start);
                lateness += activity.Lateness - before.Lateness;
                state.positions.At(state.order.At(p)) = p;
                state.earliestFrom.At(p) = Min(state.earliestFrom.At(p + 1), activity.Start);
            }

            state.ActivityCost += cost;
            state.Lateness += lateness;
        }
    }
}
