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

    /// <summary>
    /// Set if lateness is paid by the calendar day. <see cref="Due"/> and <see cref="LateRate"/> are then a line that
    /// never lies above the true cost, so that bounds may take them as they are. <see cref="Of(int, Calendar)"/> is
    /// exact.
    /// </summary>
    public DailyCost? Daily { get; init; }

    public bool IsFree => Rate == 0 && LateRate == 0;

    /// <summary>The most working periods that cost nothing.</summary>
    public int FreeUntil =>
        Math.Min(Rate > 0 ? From : Project.MaxPeriod, Daily?.FreeUntil ?? (LateRate > 0 ? Due : Project.MaxPeriod));

    /// <summary>A bonus counts as a cost of each period that forgoes it, as in <see cref="Pricing.ValueOf"/>.</summary>
    public static FinishCost OfHandover(Project project)
    {
        var (late, bonus) = (OfLateness(project.Due, project.Calendar), project.Due?.EarlyBonus ?? 0);
        return late with { Rate = project.Overhead + bonus, LateRate = late.LateRate - bonus };
    }

    /// <summary>
    /// An activity's lateness cost. Work under way also gives back the holding that a break would save.
    /// </summary>
    public static FinishCost Of(Activity activity, Project project)
    {
        var (cost, present) = (OfLateness(activity.Due, project.Calendar), activity.Modes[activity.PresentMode]);
        return activity.ActualStart is null ? cost : cost with
        {
            Rate = new Holding(project.HoldingRate).PerPeriod(project.StaticCost(present)),
            From = project.Calendar.Worked(present.FinishFrom(activity.EarliestStart)),
        };
    }

    /// <summary>What a finish costs, given the project's own calendar.</summary>
    public double Of(int finish, Calendar calendar) => Daily is null
        ? At(calendar.Worked(finish))
        : (Rate * Math.Max(0, calendar.Worked(finish) - From)) + (Daily.Price * Daily.Days.Until(finish));

    /// <summary>The last finish that costs nothing.</summary>
    public int LastFree(Calendar calendar) =>
        Math.Min(calendar.StartOf(FreeUntil), Daily?.Days.LastFinish(0) ?? int.MaxValue);

    /// <summary>The least that a finish costs, given the working periods before it.</summary>
    public double At(double worked) => (Rate * Math.Max(0, worked - From)) + (LateRate * Math.Max(0, worked - Due));

    /// <summary>What one more period costs.</summary>
    public double RateAt(double worked) => (worked >= From ? Rate : 0) + (worked >= Due ? LateRate : 0);

    /// <summary>
    /// The least cost of a finish within a range of working periods, with a further price for each period.
    /// </summary>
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

    private static FinishCost OfLateness(DueDate? date, Calendar calendar) => date switch
    {
        { Days: { } days, LatenessCost: > 0 and var price } => DailyCost.Of(days, price, calendar),
        { } due => new(0, calendar.Worked(due.Period), due.LatenessCost),
        _ => default,
    };
}
