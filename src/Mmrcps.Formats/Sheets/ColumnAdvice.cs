using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Transforms;

namespace Mmrcps.Formats.Sheets;

/// <summary>Works out the choices of columns with which a sheet that is refused would read.</summary>
internal static class ColumnAdvice
{
    // One choice may uncover the need for the next: the ids, then the durations, then their unit.
    private const int MostTries = 6;

    /// <summary>What a column of the activities can be said to be.</summary>
    public static IEnumerable<string> Meanings =>
        TableKind.Activities.Headings.Select(heading => heading.Label).Where(label => label is not (null or ""))
            .Concat(["Duration (hours)", "Duration (days)", "Duration (weeks)"]).Order(StringComparer.Ordinal);

    /// <summary>
    /// Reads a sheet. If it is refused, the choices that its faults offer are tried, so that those which do not help
    /// are withdrawn and the faults that lay behind them are reported too.
    /// </summary>
    public static T Read<T>(ReadOptions options, Func<ReadOptions, T> read)
    {
        try
        {
            return read(options);
        }
        catch (InvalidFileException refusal) when (refusal.Faults.Any(fault => fault.Column is not null))
        {
            List<Remark> faults = [.. refusal.Faults];
            var tries = 1;
            while (Learn(faults, Try(faults)) && tries < MostTries)
                tries++;

            throw new InvalidFileException(faults) { Document = refusal.Document };
        }

        IReadOnlyList<Remark> Try(List<Remark> faults)
        {
            try
            {
                var offered = faults.Select(fault => fault.Column).OfType<ColumnChoice>();
                read(options with { Columns = [.. options.Columns, .. offered] });
                return [];
            }
            catch (InvalidFileException refusal)
            {
                return refusal.Faults;
            }
        }
    }

    /// <summary>Offers to leave out each column that has a fault and that a plan can do without.</summary>
    public static Remark[] OfferToIgnore(IEnumerable<Remark> faults, Table table)
    {
        var spare = table.Columns.Where(column => !table.IsOwnLayout && IsSpare(column, table))
            .ToDictionary(column => column.Index);
        var (first, last) = (table.Header.Location, table.Rows.LastOrDefault()?.Location.Line);
        return
        [
            .. faults.Select(fault => fault is { Option: null, Column: null, Location: var at }
                && at.Sheet == first.Sheet && at.Line >= first.Line && at.Line <= last
                && spare.TryGetValue(at.Column, out var column)
                    ? fault with { Column = HeadingChoices.For(table, column, ColumnChoice.Ignore) }
                    : fault),
        ];
    }

    private static bool IsSpare(TableColumn column, Table table) =>
        column is { Index: > 0, Text: not "" } && column != table.IdColumn && column != table.KeyColumn
        && (column.Chosen is null ? !IsEssential(column.Heading) : column.IsRead)
        && !(table.KeyColumn is { Index: 0 } && column.Heading.Is(StatedDates.Headings));

    // A slip in one of these is mended in its cell.
    private static bool IsEssential(Heading heading) => heading.Is(
        Heading.Predecessors, Heading.Successors, Heading.Mode, Heading.Name, Heading.FixedCost, Heading.Demand,
        Heading.CrashDuration, Heading.CrashCost, Heading.CrashSlope, Heading.OptionDuration, Heading.OptionCost,
        Heading.LinkType, Heading.Lag, Heading.Resource);

    // 'Duration' may turn out to need a unit, as in 'Duration (weeks)'.
    private static void Revise(List<Remark> faults, ColumnChoice choice)
    {
        for (var i = 0; i < faults.Count; i++)
        {
            if (faults[i].Column?.Heading == choice.Heading)
                faults[i] = faults[i] with { Column = choice };
        }
    }

    // Takes in the faults that are left once the choices are made. True if that changes the choices.
    private static bool Learn(List<Remark> faults, IReadOnlyList<Remark> left)
    {
        var earlier = faults.Select(fault => fault.Column).ToHashSet();
        foreach (var fault in left)
        {
            var same = faults.FindIndex(known => known.Location == fault.Location && known.Message == fault.Message);
            var isRevised = fault.Column is { } choice && !earlier.Contains(choice)
                && faults.Exists(known => known.Column?.Heading == choice.Heading);
            if (isRevised)
                Revise(faults, fault.Column!);
            else if (same >= 0)
                faults[same] = faults[same] with { Column = null };
            else if (!faults.Exists(known => known.Location == fault.Location && known.Column is null))
                faults.Add(earlier.Contains(fault.Column) ? fault with { Column = null } : fault);
        }

        return faults.Exists(fault => fault.Column is not null && !earlier.Contains(fault.Column));
    }
}
