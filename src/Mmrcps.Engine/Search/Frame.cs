using System.Collections.Immutable;
using Mmrcps.Engine.Bounds;

namespace Mmrcps.Engine.Search;

/// <summary>One way to do an activity, as the search sees it. It costs <c>Base + Weight * start</c>.</summary>
internal record struct FrameMode(int Duration, int Release, int Due, int Position, double Base, double Weight);

/// <summary>What holds for an activity whatever its mode.</summary>
internal readonly record struct ActivitySpan(int Shortest, int Longest, int Due);

/// <summary>
/// A project in flat arrays, with time running forwards or mirrored about the horizon. In mirrored time the holding
/// cost is a weighted sum of starts, so placing each activity as early as it fits can reach an optimum. Modes are
/// numbered across the whole project.
/// </summary>
internal sealed class Frame
{
    public Frame(Reduction reduction, Objective objective, bool mirrored)
    {
        (Project, Objective, Mirrored) = (reduction.Project, objective, mirrored);
        Count = Project.Activities.Length;
        IsFreeToShift = Project.IsFreeToShift();
        Horizon = Project.Horizon();
        Reach = (IsFreeToShift ? 0 : Horizon) + (int)Project.SerialLength(Project.Activities);

        FirstMode = new int[Count + 1];
        for (var j = 0; j < Count; j++)
        {
            FirstMode[j + 1] = FirstMode[j] + reduction.Modes[j].Length;
        }

        Sources = new Mode[FirstMode[Count]];
        Modes = new FrameMode[Sources.Length];
        Spans = new ActivitySpan[Count];
        for (var j = 0; j < Count; j++)
        {
            var (shortest, longest, due) = (int.MaxValue, 0, 0);
            for (var m = FirstMode[j]; m < FirstMode[j + 1]; m++)
            {
                var position = reduction.Modes[j][m - FirstMode[j]];
                Sources[m] = Project.Activities[j].Modes[position];
                Modes[m] = Describe(Project.Activities[j], Sources[m]) with { Position = position };
                (shortest, longest) = (Math.Min(shortest, Modes[m].Duration), Math.Max(longest, Modes[m].Duration));
                due = Math.Max(due, Modes[m].Due);
            }

            Spans[j] = new(shortest, longest, due);
        }

        Tick = Math.Max(1, (int)(Modes.Average(mode => (double)mode.Duration) / 4));
        Scale = objective == Objective.Makespan ? Tick : TypicalCost();
        Network = new Network(Project, mirrored);
        (Capacity, Demands) = Renewables.Of(this);
    }

    public Project Project { get; }

    public Objective Objective { get; }

    public bool Mirrored { get; }

    public bool IsFreeToShift { get; }

    public int Count { get; }

    /// <summary>No valid schedule that the search needs ends later.</summary>
    public int Horizon { get; }

    /// <summary>No schedule that the search tries ends later, however late it is.</summary>
    public int Reach { get; }

    /// <summary>Whether free capacity is small enough to hold period by period.</summary>
    public bool HasFewPeriods => Reach <= (96L * Count) + 4096 && (long)Reach * Capacity.Resources <= 1 << 24;

    /// <summary>A short time, whether periods are days or minutes.</summary>
    public int Tick { get; }

    /// <summary>The size of a typical change of cost, which temperatures and prices are relative to.</summary>
    public double Scale { get; }

    /// <summary>Activity j has the modes from <c>FirstMode[j]</c> up to <c>FirstMode[j + 1]</c>.</summary>
    public int[] FirstMode { get; }

    public FrameMode[] Modes { get; }

    public Mode[] Sources { get; }

    public ActivitySpan[] Spans { get; }

    public Network Network { get; }

    public Capacity Capacity { get; }

    /// <summary>What each mode takes of <see cref="Capacity"/>, in rising order of resource.</summary>
    public Rows<Demand> Demands { get; }

    /// <summary>Turns a start in the project's time into one in the frame's, or back.</summary>
    public int Convert(int start, int duration) => Mirrored ? Horizon - start - duration : start;

    /// <summary>The schedule in the project's time. If it is free to shift, it starts at 0.</summary>
    public Schedule ToSchedule(Slot[] slots)
    {
        var assignments = ImmutableArray.CreateBuilder<Assignment>(Count);
        foreach (var slot in slots)
        {
            assignments.Add(new(Modes[slot.Mode].Position, Convert(slot.Start, Modes[slot.Mode].Duration)));
        }

        var schedule = new Schedule(assignments.MoveToImmutable());
        return IsFreeToShift ? schedule.Shifted(-schedule.Start()) : schedule;
    }

    /// <summary>The frame's number for an activity's mode, if the reduction kept it.</summary>
    public int? Find(int activity, int position)
    {
        for (var m = FirstMode[activity]; m < FirstMode[activity + 1]; m++)
        {
            if (Modes[m].Position == position)
            {
                return m;
            }
        }

        return null;
    }

    /// <summary>
    /// What an activity's choice of mode is worth, or a delay of its own length. Cost that is fixed does not count.
    /// </summary>
    private double TypicalCost()
    {
        var total = Project.Partners.Sum(partner => partner.EngagementCost);
        for (var j = 0; j < Count; j++)
        {
            double least = double.MaxValue, most = 0, delay = 0;
            foreach (var mode in Modes.AsSpan(FirstMode[j]..FirstMode[j + 1]))
            {
                (least, most) = (Math.Min(least, mode.Base), Math.Max(most, mode.Base));
                delay = mode.Weight * mode.Duration;
            }

            total += most - least + delay;
        }

        return total > 0 ? total / Count : 1;
    }

    private FrameMode Describe(Activity activity, Mode mode)
    {
        var release = Math.Max(activity.EarliestStart, activity.PinnedStart ?? 0);
        var due = Math.Min(Horizon, activity.LatestFinish ?? Horizon);
        due = Math.Min(due, activity.PinnedStart + mode.Duration ?? due);
        (release, due) = Mirrored ? (Horizon - due, Horizon - release) : (release, due);
        if (Objective == Objective.Cost)
        {
            var cost = Project.StaticCost(mode);
            return new(mode.Duration, release, due, 0, cost * (1 + Project.HoldingRate), cost * Project.HoldingRate);
        }

        // Makespan alone is a plateau. Lean modes and early starts leave room for the moves that shorten it.
        double load = 0;
        foreach (var (k, amount) in mode.Demands)
        {
            var resource = Project.Resources[k];
            load += resource.IsRenewable ? (double)amount / Math.Max(amount, resource.Capacity) : 0;
        }

        var bulk = ((Tuning.WorkCost * load) + Tuning.LengthCost) * mode.Duration;
        return new(mode.Duration, release, due, 0, bulk, Tuning.StartCost);
    }
}
