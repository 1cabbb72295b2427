using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Replanning;
using Mmrcps.Engine.Unscheduling;

namespace Mmrcps.Engine.Solving;

/// <summary>Decides where in time a schedule goes when its cost does not say.</summary>
internal static class Placement
{
    /// <summary>
    /// Each try to end a break builds a whole schedule. All the tries together may place this many activities.
    /// </summary>
    private const int BreakWork = 15_000;

    /// <summary>Shifts a valid schedule as a whole, and then brings forward the work that should be early.</summary>
    public static Schedule Of(Instance instance, Schedule schedule, SolveOptions options) =>
        Advance(instance, Shift(instance, schedule, options));

    /// <summary>
    /// Brings a valid schedule's work under way forward, and the rest too if the project is placed early.
    /// </summary>
    public static Schedule Advance(Instance instance, Schedule valid)
    {
        if (instance.IsPlacedEarly)
        {
            return RunPass(instance, valid, within => Early(within, Breaks.Shorten(within, valid)));
        }

        return instance.UnderWay.IsEmpty ? valid : RunPass(instance, valid, within => Breaks.Shorten(within, valid));
    }

    /// <summary>
    /// Runs a pass that moves one activity at a time, within the units that are hired. Such a pass cannot see all that
    /// a move does to hire or maximum lags, so with those its outcome is kept only if it is valid and no worse.
    /// </summary>
    public static Schedule RunPass(Instance instance, Schedule valid, Func<Instance, Schedule> pass)
    {
        // Within the peaks alone, a unit can come sooner and leave sooner, though the pass may also leave it idle.
        if (!instance.Hires.IsEmpty && pass(instance.WithinPeaksOf(valid)) is var freer &&
            IsValidAndNoWorse(instance, freer, valid))
        {
            return freer;
        }

        var placed = pass(instance.WithinHireOf(valid));
        return instance.IsSerial || IsValidAndNoWorse(instance, placed, valid) ? placed : valid;
    }

    /// <summary>
    /// The passes that are worth their time only for a solve's result. None may make it worse, and the checker judges
    /// what comes of them.
    /// </summary>
    public static SolveResult Conclude(
        Instance instance, SolveResult result, SolveOptions options, CancellationToken cancellation)
    {
        if (result.Schedule is not { } found)
        {
            return result;
        }

        if (options.Method != Method.Rules && NeedlessOffers.GiveBack(instance, found, options) is { } leaner)
        {
            var settled = Of(instance, leaner, options);
            if (IsValidAndAsGood(instance, settled, found, options.Objective))
            {
                (result, found) = (result.With(settled, instance, options.Objective), settled);
            }
        }

        var closed = options.Method == Method.Rules
            ? found
            : CloseUp(instance, EndBreaks(instance, found, options, cancellation), options);
        var placed = RunPass(instance, closed, within => OwnPlacement.Of(within, closed));
        if (placed == found)
        {
            return result;
        }

        if (IsValidAndNoWorse(instance, placed, found))
        {
            return result.With(placed, instance, options.Objective);
        }

        Safeguard.Fail("Placing a schedule made it invalid, dearer or later.");
        return result;
    }

    /// <summary>
    /// Moves any schedule as a whole, unless dates or calendars tie it down. For makespan, or if placed early, it
    /// starts at 0. Otherwise it ends on the deadline, or starts at 0 if there is none or time has a price, unless
    /// another place that costs the same leaves more of the baseline as it was.
    /// </summary>
    public static Schedule Shift(Instance instance, Schedule schedule, SolveOptions options)
    {
        if (!instance.Allows(Shortcuts.Shift))
        {
            return schedule;
        }

        var earliest = -schedule.Start();
        if (options.Objective == Objective.Makespan || instance.IsPlacedEarly)
        {
            return schedule.Shifted(earliest);
        }

        var latest = Math.Max(earliest, LatestFreeShift(instance, schedule));
        var usual = instance.Deadline is null || instance.HasTimeCosts ? earliest : latest;
        return schedule.Shifted(Baseline.NearestShift(options.Baseline, schedule, earliest, latest, usual));
    }

    /// <summary>When a valid schedule would finish if it were placed early.</summary>
    public static int EarlyFinish(Instance instance, Schedule schedule)
    {
        // Where all the work is held and nothing ties it down, only starting sooner is free.
        schedule = Shift(instance, schedule, new() { Objective = Objective.Makespan });
        var isPacked = instance is { IsFreeToShift: true, Holding.Rate: > 0 };
        return instance.FinishOf(isPacked ? schedule : RunPass(instance, schedule, within => Early(within, schedule)));
    }

    /// <summary>Work that maximum lags tie together can only move together, which the serial scheme can do.</summary>
    private static Schedule Early(Instance instance, Schedule valid)
    {
        var isTied = instance is { MaxLags: not null, Holding.Rate: 0 };
        return EarlyPlacement.Of(instance, isTied ? Unscheduler.Of(instance, valid, keepsStarts: false) : valid);
    }

    private static bool IsValidAndNoWorse(Instance instance, Schedule schedule, Schedule other) =>
        IsValidAndAsGood(instance, schedule, other, Objective.Makespan);

    /// <summary>Whether it is no dearer, and if the objective is makespan, no later.</summary>
    private static bool IsValidAndAsGood(Instance instance, Schedule schedule, Schedule other, Objective objective)
    {
        var project = instance.Project;
        return Checker.Check(project, schedule).IsEmpty &&
            (objective == Objective.Cost || schedule.Finish(project) <= other.Finish(project)) &&
            !Tolerance.IsBelow(Objective.Cost.ValueOf(project, other), Objective.Cost.ValueOf(project, schedule));
    }

    /// <summary>Puts work under way ahead of the work that it waits for, wherever that loses nothing.</summary>
    private static Schedule EndBreaks(
        Instance instance, Schedule schedule, SolveOptions options, CancellationToken cancellation)
    {
        foreach (var j in Breaks.In(instance, schedule).Take(1 + (BreakWork / instance.Count)).ToList())
        {
            if (!cancellation.IsCancellationRequested && Breaks.In(instance, schedule).Contains(j) &&
                Breaks.Without(instance, schedule, j) is { } other && IsValidAndNoWorse(instance, other, schedule))
            {
                schedule = Of(instance, other, options);
            }
        }

        return schedule;
    }

    /// <summary>
    /// Where the project leaves its placement unsaid and nothing prices it, work goes early within the time that the
    /// schedule takes, so that floats show. What a baseline has in place stays there.
    /// </summary>
    private static Schedule CloseUp(Instance instance, Schedule schedule, SolveOptions options)
    {
        if (instance.IsPlacedEarly || instance.Project.IsPlacedLate ||
            !instance.WithoutHireOrMaxLags().Allows(Shortcuts.EarlyStarts))
        {
            return schedule;
        }

        var start = Slot.StartOfUnpinned(instance, Slot.AllOf(instance, schedule)!);
        Window Within(Window window, int j) => window.IsPinned ? window : window with
        {
            Release = !options.Baseline.IsEmpty && options.Baseline[j] == schedule[j]
                ? schedule[j].Start
                : Math.Max(window.Release, start),
        };

        var early = RunPass(instance, schedule, within =>
            Early(within with { Windows = [.. within.Windows.Select(Within)] }, schedule));
        var shifted = Shift(instance, early, options);
        return instance.FinishOf(shifted) <= instance.FinishOf(schedule) ? shifted : early;
    }

    /// <summary>The greatest shift that meets the deadline, and at which no finish costs anything.</summary>
    private static int LatestFreeShift(Instance instance, Schedule schedule)
    {
        var end = Math.Min(instance.Deadline ?? Project.MaxPeriod, instance.HandoverCost.FreeUntil);
        var latest = end - instance.FinishOf(schedule);
        for (var j = 0; j < instance.Count && instance.HasDueDates; j++)
        {
            latest = Math.Min(latest, instance.LatenessCost(j).FreeUntil - instance.FinishOf(schedule, j));
        }

        return latest;
    }
}
