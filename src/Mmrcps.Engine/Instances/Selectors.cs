using System.Collections.Immutable;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Instances;

/// <summary>A set of modes, of any activities, that is switched on by taking one of them.</summary>
/// <param name="Fee">What it costs to switch it on.</param>
/// <param name="IsCapped">Whether it counts towards <see cref="Selectors.Cap"/> while it is on.</param>
/// <param name="IsAllOrNone">Whether each activity that has one of its modes must take one, while it is on.</param>
internal readonly record struct Selector(double Fee, bool IsCapped, bool IsAllOrNone)
{
    /// <summary>Whether switching it on costs anything: a fee, or a place under the cap.</summary>
    public bool IsPriced => IsCapped || Fee > 0;
}

/// <summary>
/// An instance's selectors. Each covers the same activities, whichever of their modes are still open.
/// </summary>
internal sealed class Selectors
{
    private readonly Selector[] all;
    private readonly Rows<int> members;

    /// <param name="all">By number.</param>
    /// <param name="cap">The most capped selectors that may be on.</param>
    /// <param name="modes">Every mode of the project.</param>
    public Selectors(Selector[] all, int cap, Rows<CompiledMode> modes)
    {
        (this.all, Cap) = (all, cap);
        Priced = [.. Enumerable.Range(0, Count).Where(s => all[s].IsPriced)];
        Charged = [.. Priced.Where(s => all[s].Fee > 0)];
        AllOrNone = [.. Enumerable.Range(0, Count).Where(s => all[s].IsAllOrNone)];
        CanExceedCap = all.Count(selector => selector.IsCapped) > cap;
        Memberships = new(AllOrNone.IsEmpty ? 0 : modes.Count, (j, row) => row.AddRange(
            modes[j].ToArray().SelectMany(mode => mode.Selectors.ToArray()).Where(s => all[s].IsAllOrNone).Distinct()));
        var activities = Enumerable.Range(0, Memberships.Count)
            .SelectMany(j => Memberships[j].ToArray(), (j, s) => (j, s)).ToLookup(pair => pair.s, pair => pair.j);
        members = new(Count, (s, row) => row.AddRange(activities[s]));
    }

    public static Selectors None { get; } = new([], int.MaxValue, default);

    public int Count => all.Length;

    /// <summary>The most capped selectors that may be on.</summary>
    public int Cap { get; }

    public bool CanExceedCap { get; }

    /// <summary>The selectors that have a fee or count towards the cap.</summary>
    public ImmutableArray<int> Priced { get; }

    /// <summary>The selectors that have a fee.</summary>
    public ImmutableArray<int> Charged { get; }

    public ImmutableArray<int> AllOrNone { get; }

    /// <summary>
    /// By activity, the all-or-none selectors that it has a mode of. It has no rows if there are none.
    /// </summary>
    public Rows<int> Memberships { get; }

    public ref readonly Selector this[int selector] => ref all[selector];

    /// <summary>By selector, in an array that the caller may change.</summary>
    public double[] Fees() => Array.ConvertAll(all, selector => selector.Fee);

    /// <summary>The activities of an all-or-none selector.</summary>
    public ReadOnlySpan<int> Members(int selector) => members[selector];

    /// <summary>The all-or-none selectors that an activity has a mode of.</summary>
    public ReadOnlySpan<int> AllOrNoneOf(int activity) => AllOrNone.IsEmpty ? [] : Memberships[activity];

    /// <summary>Whether one activity can change from one of its modes to another without any other following.</summary>
    public bool CanSwap(in CompiledMode one, in CompiledMode other)
    {
        foreach (var selector in AllOrNoneOf(one.Activity))
        {
            if (one.Takes(selector) != other.Takes(selector))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Whether a rival can replace a mode with no other activity following, and with no further selector switched on.
    /// </summary>
    public bool CanStandIn(in CompiledMode rival, in CompiledMode mode) =>
        !rival.Selectors.ContainsAnyExcept(mode.Selectors) && CanSwap(rival, mode);
}
