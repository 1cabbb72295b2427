namespace Mmrcps.Engine.Instances;

/// <summary>
/// What a finish costs, by the working periods before it. It never falls, and it rises more steeply after a due date.
/// </summary>
/// <param name="Rate">For each period.</param>
/// <param name="Due">The working periods before the due date.</param>
/// <param name="LateRate">What each period after the due date costs besides.</param>
internal readonly record struct FinishCost(double Rate, int Due, double LateRate)
{
    public bool IsFree => Rate == 0 && LateRate == 0;

    /// <summary>The most working periods that cost nothing.</summary>
    public int FreeUntil => Rate > 0 ? 0 : LateRate > 0 ? Due : Project.MaxPeriod;

    /// <summary>A bonus counts as a cost of each period that forgoes it, as in <see cref="Pricing.ValueOf"/>.</summary>
    public static FinishCost Of(double overhead, DueDate? date, Calendar calendar) => date is { } due
        ? new(overhead + due.EarlyBonus, calendar.Worked(due.Period), due.LatenessCost - due.EarlyBonus)
        : new(overhead, 0, 0);

    public double At(double worked) => (Rate * worked) + (LateRate * Math.Max(0, worked - Due));

    /// <summary>What one more period costs.</summary>
    public double RateAt(double worked) => Rate + (worked >= Due ? LateRate : 0);

    /// <summary>The least that it can be within a range, with a further price for each period.</summary>
    public double Least(double price, int from, int until)
    {
        var due = Math.Clamp(Due, from, Math.Max(from, until));
        return Math.Min(At(due) + (price * due), Math.Min(At(from) + (price * from), At(until) + (price * until)));
    }
}
