using Mmrcps.Formats.Cells;
using static Mmrcps.Formats.Tables.Heading;

namespace Mmrcps.Formats.Tables;

/// <summary>A sort of table, known by its headings.</summary>
/// <param name="Ids">The headings that may name a row. The first that is present does.</param>
/// <param name="Keys">Likewise, of the column that tells it from other tables. In most, every row has a number
/// there.</param>
/// <param name="Others">The other headings that are read.</param>
internal sealed record TableKind(Heading[] Ids, Heading[] Keys, Heading[] Others)
{
    public static readonly TableKind Activities = new(
        [Id, Activity, Name],
        [Duration, OptionDuration],
        [
            Predecessors, Successors, Mode, FixedCost, Total, Partner, Package, Resource, CrashDuration, CrashCost,
            CrashSlope, OptionCost, OptionPartner, EarliestStart, EarliestFinish, LatestFinish, Deadline, DueDate,
            TargetFinish, LatenessCost, PinnedMode, PinnedStart, ConstraintType, ConstraintDate, Calendar, Group,
            Parent, ActualStart, ActualFinish, RemainingDuration, PercentComplete, Begun, OutlineLevel, Summary, Active,
            Inactive, Milestone, Placement, Optimistic, Pessimistic, Uncertainty, LowFactor, HighFactor, ModeCalendar,
        ]);

    public static readonly TableKind CapacityChanges = new([Resource], [Capacity], [From, Until]);
    public static readonly TableKind Resources =
        new([Resource, Name], [Capacity], [Kind, UnitCost, FixedCost, Calendar]);
    public static readonly TableKind Partners = new([Partner], [EngagementCost, FixedCost], []);

    public static readonly TableKind Groups =
        new([Group], [Parent], [Name, Predecessors, Spans, EarliestStart, LatestFinish]) { HasNumbers = false };

    public static readonly TableKind Links =
        new([Successors], [Predecessors], [LinkType, Kind, Lag, LagPercent, Calendar]) { HasNumbers = false };

    public static readonly TableKind Calendars =
        new([Calendar], [WorkingDays], [WorkingHours, HoursPerDay, Holidays]) { HasNumbers = false };

    public static readonly TableKind Exceptions =
        new([Calendar], [From], [Until, Worked, WorkingHours]) { HasNumbers = false };

    public static readonly TableKind Schedule = new(
        [Id, Activity],
        [Start, StartDate],
        [
            Name, Mode, Partner, Package, Group, Duration, Finish, FinishDate, Resume, Status, StatusDate, StaticCost,
            HoldingCost, EngagementCost, LatenessCost, Overhead, EarlyBonus, Total, Derived,
        ]);

    public Heading[] All { get; } = [.. Ids, .. Keys, .. Others];

    /// <summary>Whether every row has a number in the key's column.</summary>
    public bool HasNumbers { get; private init; } = true;

    /// <summary>The table of a project that a row is the header of, if it is one.</summary>
    public static TableKind? InProject(Row row) => Meanings(row) switch
    {
        var headings when Activities.Fits(headings) => Activities,
        var headings when Resources.Fits(headings) =>
            headings.Contains(From) && headings.Contains(Resource) ? CapacityChanges : Resources,
        var headings when Partners.Fits(headings) && !headings.Overlaps(Activities.Ids) => Partners,
        var headings when headings.Contains(Id) || headings.Contains(Activity) => null,
        var headings => Array.Find([Groups, Links, Exceptions, Calendars], kind => kind.Fits(headings)),
    };

    public static TableKind? InResult(Row row) => Schedule.Fits(Meanings(row)) ? Schedule : null;

    private static HashSet<Heading> Meanings(Row row) => [.. row.Cells.Select(cell => Headings.Of(cell.Text))];

    private bool Fits(HashSet<Heading> headings) => headings.Overlaps(Ids) && headings.Overlaps(Keys);
}
