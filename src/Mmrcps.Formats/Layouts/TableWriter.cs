using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.V1;

namespace Mmrcps.Formats.Layouts;

/// <summary>Lays a project's tables out by the columns that they declare.</summary>
/// <param name="project">A valid project.</param>
/// <param name="isStarter">Whether to show the common settings and columns that the project does not use.</param>
/// <param name="cancellation">Stops the search for the columns in use, which comes before any row.</param>
internal sealed class TableWriter(Project project, bool isStarter = false, CancellationToken cancellation = default)
{
    private const int ValuesInRow = 6;

    private readonly bool hasProgress = project.Activities.Any(activity => activity.Progress is not null);

    public CellWriter Cells { get; } = new(project);

    /// <summary>A row for each setting, and more for one with a long list.</summary>
    public IEnumerable<OutputRow> Settings(IEnumerable<SheetColumn> settings, Project source) =>
        from setting in settings
        let value = setting.Field.Write(new(source), Cells)
        from values in value is object?[] list ? list.DefaultIfEmpty().Chunk(ValuesInRow) : [[value]]
        where setting.Shown != Shown.Never && (IsShown(setting) || values[0] is not (null or ""))
        // With no price, a due date would be read as a limit.
        let isDue = setting.Heading == Heading.TargetFinish && source.Due is not { LatenessCost: 0, EarlyBonus: 0 }
        select OutputRow.Setting(isDue ? Heading.DueDate.Label : Cells.Label(setting), values);

    public IEnumerable<OutputRow> Rows(TableKind kind, IEnumerable<RowSubject> subjects) =>
        Rows(kind, [.. subjects], (subject, _) => subject);

    /// <param name="kind">The table.</param>
    /// <param name="rows">What it has a row for.</param>
    /// <param name="subjectOf">What a row's cell in a column is about. Null leaves the cell empty.</param>
    public IEnumerable<OutputRow> Rows<T>(TableKind kind, List<T> rows, Func<T, SheetColumn, RowSubject?> subjectOf)
    {
        var indices = Enumerable.Range(0, rows.Count);
        var columns =
            from declared in kind.Columns.Where(column => column.Shown != Shown.Never)
            from key in declared.Keys?.Invoke(project) ?? [("", Cells.Label(declared))]
            let column = Column<int>(declared, i => WithKey(subjectOf(rows[i], declared), key.Key))
            from part in declared.Heading.MayRepeat && declared.Keys is null ? Spread(column, indices) : [column]
            select part with { Heading = key.Label };
        return OutputTable.Rows(indices, columns);

        static RowSubject? WithKey(RowSubject? subject, string key) =>
            subject is { } row && key != "" ? row with { Key = key } : subject;
    }

    /// <summary>One declared column, for a table that has others of its own.</summary>
    public OutputColumn<T> Column<T>(SheetColumn declared, Func<T, RowSubject?> subjectOf) => new(
        Cells.Label(declared),
        row =>
        {
            cancellation.ThrowIfCancellationRequested();
            return subjectOf(row) is { } subject ? declared.Field.Write(subject, Cells) : null;
        },
        Optional: !IsShown(declared));

    // A list that is too long for one cell goes on in further columns.
    private static IEnumerable<OutputColumn<int>> Spread(OutputColumn<int> column, IEnumerable<int> rows)
    {
        var lists = rows.Select(column.Value).Select(value => value as object?[] ?? [value]).ToArray();
        return Enumerable.Range(0, lists.Select(list => list.Length).Append(1).Max())
            .Select(part => column with { Value = row => lists[row].ElementAtOrDefault(part) });
    }

    private bool IsShown(SheetColumn column) => column.Shown switch
    {
        Shown.Always => true,
        Shown.InStarter => isStarter,
        Shown.WithProgress => isStarter || hasProgress,
        _ => false,
    };
}
