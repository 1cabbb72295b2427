using System.Runtime.CompilerServices;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Retiming;

/// <summary>
/// Makes random changes to a timetable. Each says whether it kept every link and maximum lag. The caller then keeps or
/// undoes it.
/// </summary>
internal sealed class TimeMoves
{
    private const double SwapChance = 0.15, ModeChance = 0.35;

    /// <summary>
    /// How often a shift may be long, how often it snaps to the edge of other work, and how often it may push the work
    /// that it is tied to.
    /// </summary>
    private const double FarChance = 0.3, SnapChance = 0.5, PushChance = 0.5;

    private const int UsualPushes = 24;

    private readonly Instance instance;
    private readonly Timetable table;
    private readonly Ledger ledger;

    // The shortest shift that is worth trying, in working periods.
    private readonly int unit;
    private Rng rng;

    public TimeMoves(Instance instance, Timetable table, Ledger ledger, ulong seed)
    {
        (this.instance, this.table, this.ledger, rng) = (instance, table, ledger, new(seed));
        var meanDuration = instance.Modes.Items.ToArray().Average(mode => (double)mode.Duration);
        unit = Math.Max(TimeUnit.Of(instance), (int)(meanDuration / 64));
    }

    /// <summary>Moves one activity, perhaps in another mode, or has it change places with another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Change(int j)
    {
        // Long chains of pushes are dear to price, so they are seldom allowed.
        var mostPushes = UsualPushes << (int)Math.Min(rng.Exponential(), 6);
        var (now, mode) = (table[j], table[j].Mode);
        if (rng.Chance(SwapChance) && Rival(j) is { } other)
        {
            return Swap(j, other, mostPushes);
        }

        if (instance.Modes[j].Length > 1 && rng.Chance(ModeChance))
        {
            mode = OtherMode(j);
        }

        var slot = mode == now.Mode || rng.Chance(0.4) ? Shifted(j, mode) : Refitted(now, mode);
        return slot != now && PutOrCrash(j, slot, mostPushes) && (mode == now.Mode || Follow(j, now.Mode, mostPushes));
    }

    /// <summary>Brings forward the work that ends in the last few periods, and gives the new handover.</summary>
    public int? Squeeze()
    {
        var handover = instance.Calendar.EndOf(instance.Calendar.Worked(ledger.Handover) - Distance(4 * unit));
        for (var j = 0; j < instance.Count; j++)
        {
            if (table[j].Finish <= handover)
            {
                continue;
            }

            var slot = table.Until(table[j].Mode, handover);
            if (slot.Finish > handover || !PutOrCrash(j, slot, instance.Count))
            {
                return null;
            }
        }

        return handover;
    }

    /// <summary>If a move's first change runs out of room, it tries again with work in its way sped up.</summary>
    private bool PutOrCrash(int j, Slot slot, int mostPushes)
    {
        var isFirst = table.Replaced.IsEmpty;
        if (table.Put(j, slot, mostPushes))
        {
            return true;
        }

        var other = isFirst ? table.AnyInTheWay(ref rng) : j;
        if (other == j)
        {
            return false;
        }

        table.Undo();
        var (now, mode) = (table[other], OtherMode(other));
        return instance.MeanLength(instance.Modes.Item(mode)) < instance.MeanLength(instance.Modes.Item(now.Mode)) &&
            table.Put(other, Refitted(now, mode), mostPushes) && table.Put(j, slot, mostPushes);
    }

    /// <summary>
    /// Makes the changes that a new mode needs elsewhere: the rest of an all-or-none selector, or room in a budget.
    /// </summary>
    private bool Follow(int j, int before, int mostPushes)
    {
        if (!instance.HasModeLimits)
        {
            return true;
        }

        var mode = instance.Modes.Item(table[j].Mode);
        foreach (var selector in instance.Selectors.AllOrNoneOf(j))
        {
            foreach (var member in instance.Selectors.Members(selector))
            {
                for (var tries = 0; tries < 4 && Takes(member, selector) != mode.Takes(selector); tries++)
                {
                    if (!table.Put(member, Refitted(table[member], OtherMode(member)), mostPushes))
                    {
                        return false;
                    }
                }
            }
        }

        var other = rng.Below(instance.Count);
        var isLimited = !mode.Needs.Budgets.IsEmpty || !mode.Selectors.IsEmpty ||
            !instance.Modes.Item(before).Selectors.IsEmpty;
        return !isLimited || rng.Chance(0.5) || table.Put(other, Refitted(table[other], OtherMode(other)), mostPushes);
    }

    private bool Takes(int j, int selector) => instance.Modes.Item(table[j].Mode).Takes(selector);

    private int OtherMode(int j)
    {
        if (instance.Modes[j].Length == 1)
        {
            return table[j].Mode;
        }

        var mode = instance.Modes.First(j) + rng.Below(instance.Modes[j].Length - 1);
        return mode >= table[j].Mode ? mode + 1 : mode;
    }

    /// <summary>Another mode with the same start or the same finish.</summary>
    private Slot Refitted(Slot now, int mode) =>
        rng.Chance(0.5) ? table.From(mode, now.Start) : table.Until(mode, now.Finish);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Slot Shifted(int j, int mode)
    {
        ref readonly var own = ref instance.Modes.Item(mode);
        var (isLater, calendar) = (rng.Chance(0.5), own.Calendar);
        var reach = rng.Chance(FarChance) ? calendar.Worked(ledger.Handover) / 2 : own.Duration + (2 * unit);
        var slot = table.From(
            mode, calendar.StartOf(calendar.Worked(table[j].Start) + (isLater ? Distance(reach) : -Distance(reach))));
        if (!own.Needs.Renewable.IsEmpty && rng.Chance(SnapChance))
        {
            var crew = ledger.Crews.At(own.Needs.Renewable[rng.Below(own.Needs.Renewable.Length)].Resource);
            slot = rng.Chance(0.5)
                ? table.From(mode, crew.EdgeNear(slot.Start, isLater))
                : table.Until(mode, crew.EdgeNear(slot.Finish, isLater));
        }

        if (rng.Chance(PushChance))
        {
            return slot;
        }

        return isLater
            ? table.Until(mode, Math.Min(slot.Finish, table.FreeUntil(j, mode)))
            : table.From(mode, Math.Max(slot.Start, table.FreeFrom(j, mode)));
    }

    /// <summary>A random distance up to a reach, and more often short than long.</summary>
    private int Distance(int reach) => unit * (1 + (int)(rng.Uniform() * rng.Uniform() * reach / unit));

    /// <summary>An activity that uses one of the same resources, and is among the nearest in time.</summary>
    private int? Rival(int j)
    {
        var needs = instance.Modes.Item(table[j].Mode).Needs.Renewable;
        var users = needs.IsEmpty ? [] : ledger.Users[needs[rng.Below(needs.Length)].Resource];
        var (rival, nearest) = ((int?)null, int.MaxValue);
        for (var tries = Math.Min(users.Length / 4, 16) + 1; tries > 0 && users.Length > 1; tries--)
        {
            var other = users[rng.Below(users.Length)];
            var gap = Math.Abs(Math.Max(table[other].Start - table[j].Finish, table[j].Start - table[other].Finish));
            (rival, nearest) = other != j && gap < nearest ? (other, gap) : (rival, nearest);
        }

        return rival;
    }

    private bool Swap(int one, int other, int mostPushes)
    {
        var (first, second) = table[one].Start <= table[other].Start ? (one, other) : (other, one);
        var (start, finish) = (table[first].Start, table[second].Finish);
        return table.Put(second, table.From(table[second].Mode, start), mostPushes) &&
            table.Put(first, table.Until(table[first].Mode, finish), mostPushes);
    }
}
