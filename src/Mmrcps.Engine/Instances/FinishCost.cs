namespace Mmrcps.Engine.Instances;

/// <summary>
/// What a finish costs, by the working periods before it. It never falls, and it rises more steeply after a due date.
/// </summary>
/// <param name="Rate">For each period after <see cref="From"/>.</param>
/// <param name="Due">The working periods before the due date.</param>
/// <param name="LateRate">What each period after the due date costs besides.</param>
internal readonly record struct FinishCost(double Rate, int Due, double LateRate)
{
    public int From { get; init; }

    public bool IsFree => Rate == 0 && LateRate == 0;

    /// <summary>The most working periods that cost nothing.</summary>
    public int FreeUntil => Math.Min(Rate > 0 ? From : Project.MaxPeriod, LateRate > 0 ? Due : Project.MaxPeriod);

    /// <summary>A bonus counts as a cost of each period that forgoes it, as in <see cref="Pricing.ValueOf"/>.</summary>
    public static FinishCost OfHandover(Project project) => project.Due is { } due
        ? new(project.Overhead + due.EarlyBonus, project.Calendar.Worked(due.Period), due.LatenessCost - due.EarlyBonus)
        : new(project.Overhead, 0, 0);

    /// <summary>Its lateness. Work under way also gives back the holding that a break would save.</summary>
    public static FinishCost Of(Activity activity, Project project)
    {
        FinishCost cost =
            activity.Due is { } due ? new(0, project.Calendar.Worked(due.Period), due.LatenessCost) : new();
        return activity is { ActualStart: not null, PinnedMode: { } m } ? cost with
        {
            Rate = new Holding(project.HoldingRate).PerPeriod(project.StaticCost(activity.Modes[m])),
            From = project.Calendar.Worked(activity.Modes[m].FinishFrom(activity.EarliestStart)),
        } : cost;
    }

    public double At(double worked) => (Rate * Math.Max(0, worked - From)) + Late(worked);

    /// <summary>The part of it that is for missing the due date.</summary>
    public double Late(double worked) => LateRate * Math.Max(0, worked - Due);

    /// <summary>What one more period costs.</summary>
    public double RateAt(double worked) => (worked >= From ? Rate : 0) + (worked >= Due ? LateRate : 0);

    /// <summary>The least that it can be within a range, with a further price for each period.</summary>
    public double Least(double price, int from, int until)
    {
        var least = double.PositiveInfinity;
        foreach (var corner in (ReadOnlySpan<int>)[from, until, From, Due])
        {
            var worked = Math.Clamp(corner, Math.Min(from, until), Math.Max(from, until));
            least = Math.Min(least, At(worked) + (price * worked));
        }

        return least;
    }
}
