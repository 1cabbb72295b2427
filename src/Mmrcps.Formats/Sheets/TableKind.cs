using Mmrcps.Formats.Cells;
using static Mmrcps.Formats.Sheets.Heading;

namespace Mmrcps.Formats.Sheets;

/// <summary>A sort of table, known by its headings.</summary>
/// <param name="Ids">The headings that may name a row. The first that is present does.</param>
/// <param name="Keys">Likewise, of the number that every row has.</param>
/// <param name="Others">The other headings that are read.</param>
internal sealed record TableKind(Heading[] Ids, Heading[] Keys, Heading[] Others)
{
    public static readonly TableKind Activities = new(
        [Id, Activity, Name],
        [Duration],
        [Predecessors, Mode, FixedCost, Partner, EarliestStart, LatestFinish, PinnedMode, PinnedStart]);

    public static readonly TableKind CapacityChanges = new([Resource], [Capacity], [From]);
    public static readonly TableKind Resources = new([Resource], [Capacity], [Kind, UnitCost, FixedCost]);
    public static readonly TableKind Partners = new([Partner], [EngagementCost, FixedCost], []);

    public static readonly TableKind Schedule = new(
        [Id, Activity],
        [Start, StartDate],
        [Name, Mode, Partner, Duration, Finish, FinishDate, StaticCost, HoldingCost, EngagementCost, Total]);

    public Heading[] All { get; } = [.. Ids, .. Keys, .. Others];

    /// <summary>The table of a project that a row is the header of, if it is one.</summary>
    public static TableKind? InProject(Row row) => Meanings(row) switch
    {
        var headings when Activities.Fits(headings) => Activities,
        var headings when Resources.Fits(headings) => headings.Contains(From) ? CapacityChanges : Resources,
        var headings when Partners.Fits(headings) && !headings.Overlaps(Activities.Ids) => Partners,
        _ => null,
    };

    public static TableKind? InResult(Row row) => Schedule.Fits(Meanings(row)) ? Schedule : null;

    private static HashSet<Heading> Meanings(Row row) => [.. row.Cells.Select(cell => Headings.Of(cell.Text))];

    private bool Fits(HashSet<Heading> headings) => headings.Overlaps(Ids) && headings.Overlaps(Keys);
}
