using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Tables;

/// <summary>Reads headings and labels as the user has chosen to, and else by the vocabulary.</summary>
internal sealed class HeadingChoices(IReadOnlyList<ColumnChoice> choices)
{
    private const int LongestHeading = 100;

    // A later choice overrides an earlier.
    private readonly Dictionary<string, ColumnChoice> byHeading =
        choices.Reverse().DistinctBy(choice => Key(choice.Heading)).ToDictionary(choice => Key(choice.Heading));

    private readonly HashSet<ColumnChoice> used = [];

    public IEnumerable<ColumnChoice> Unused => byHeading.Values.Except(used);

    /// <summary>The choice that reads a column with another meaning.</summary>
    public static ColumnChoice For(Table table, TableColumn column, string meaning)
    {
        var isClear = For(column.Title) is not null
            && table.Header.Cells.Count(cell => Key(cell.Text) == Key(column.Title.Text)) == 1;
        return new(
            isClear || table.Kind != TableKind.Activities ? Spaced(column.Title.Text) : Letter(column.Index), meaning);
    }

    /// <summary>The same for the label of a row, if it is short and plain enough to type.</summary>
    public static ColumnChoice? For(Cell label, string meaning = ColumnChoice.Ignore) =>
        label.Text.Length is > 0 and <= LongestHeading && Spaced(label.Text) is var text && Wording.Inert(text) == text
            ? new(text, meaning)
            : null;

    public HeadingMeaning Meaning(Cell cell, bool byWords) =>
        Find(cell.Text) is { } choice ? Meaning(choice) : Vocabulary.Meaning(cell.Text, byWords);

    /// <summary>What was chosen for the label of a row, which thereby counts as used.</summary>
    public ColumnChoice? Use(string label)
    {
        var choice = Find(label);
        if (choice is not null)
            used.Add(choice);
        return choice;
    }

    /// <summary>Makes a table with the columns that a header names, and those that were chosen by letter.</summary>
    public Table Open(TableKind kind, Row header, bool isMain)
    {
        var table = new Table(kind, header);
        var lettered = Enumerable.Range(1, isMain && byHeading.Count > 0 ? FileLimits.Columns : 0)
            .Where(index => Find(Letter(index)) is not null);
        foreach (var index in header.Cells.Select(cell => cell.Column).Union(lettered).Order())
        {
            var title = header[index];
            var byLetter = isMain ? Use(Letter(index)) : null;
            table.Add((byLetter ?? Use(title.Text)) is { } choice
                ? new TableColumn(title, Meaning(choice)) { Chosen = choice.Meaning }
                : new TableColumn(title, Vocabulary.Meaning(title.Text)));
        }

        return table;
    }

    private static HeadingMeaning Meaning(ColumnChoice choice) =>
        choice.Ignores ? new(Heading.Notes, Unit.None) : Vocabulary.Meaning(choice.Meaning) with { IsByWords = false };

    private static string Letter(int index) => $"@{Location.Letters(index)}";

    // A heading may be wrapped over two lines.
    private static string Spaced(string text) =>
        string.Join(' ', text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));

    private static string Key(string text) => Spaced(text).ToUpperInvariant();

    private ColumnChoice? Find(string text) =>
        byHeading.Count == 0 || text.Length > Limits.NameLength ? null : byHeading.GetValueOrDefault(Key(text));
}
