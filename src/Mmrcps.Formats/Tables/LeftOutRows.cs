using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Tables;

/// <summary>Accounts for a row outside the tables: a fault if it may bear on the plan, else a note.</summary>
internal static partial class LeftOutRows
{
    private const string Escape = "To leave the row out, start it with #.";

    // Any words could be a project's name.
    private static readonly Heading[] Settings = [.. TableKind.Settings.Headings.Except([Heading.Project])];

    public static void ReportTotal(Row row, Remarks remarks) => remarks.Note(
        row.Location,
        $"The row {Wording.Quote(row.Cells[0].Text)} is left out as a row of totals. If that is an id, put it in "
        + "double quotes.");

    public static void Report(Row row, IReadOnlySet<Heading> given, HeadingChoices choices, Remarks remarks)
    {
        var label = SplitLabel(row)[0];
        if (label.Text[0] != '#' && choices.Use(label.Text) is not { Ignores: true }
            && Objection(row, given) is { } objection)
        {
            var meant = row.Cells.Length > 1 ? Vocabulary.Nearest(label.Text, Settings) : null;
            remarks.Fault(
                row.Location, $"{objection} {Escape}", column: HeadingChoices.For(label, meant ?? ColumnChoice.Ignore));
        }
        else
        {
            remarks.Note(
                row.Location,
                $"The row {Wording.Quote(row.Cells[0].Text)} is left out, as it is not a setting or part of a table.");
        }
    }

    /// <summary>A label and its value as cells of their own, where one cell has both: <c>Deadline: 16</c>.</summary>
    public static Cell[] SplitLabel(Row row) =>
        row.Cells is [var only]
        && only.Text.Split([':', '='], 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } label, var value]
            ? [only with { Text = label }, only with { Text = value }]
            : row.Cells;

    private static string? Objection(Row row, IReadOnlySet<Heading> given)
    {
        var cells = SplitLabel(row);
        var label = cells[0].Text;
        if (row.Cells.Length > 1 && Vocabulary.Nearest(label, Settings) is { } meant)
            return $"There is no setting {Wording.Quote(label)}. Did you mean '{meant}'?";
        if (cells is [_, var second, ..] && AboutTheWeek().IsMatch(label) && second.Text.Length < 40)
            return $"There is no setting {Wording.Quote(label)}. Give the week as 'Working days', such as 'Mon-Sat'.";
        if (Statements.Objection(string.Join(' ', row.Cells.Select(cell => cell.Text)), given) is { } objection)
            return objection;
        return cells is [_, var value, ..] && (Numeral.IsIn(value) || DateCellReader.IsIn(value))
            && !AboutTheFile().IsMatch(label) && !Vocabulary.MentionsTotal(label)
            && !Vocabulary.Meaning(label).Heading.Is(Heading.Notes, Heading.Total)
                ? $"There is no setting {Wording.Quote(label)}. The nearest is '{Vocabulary.Closest(label, Settings)}'."
                : null;
    }

    [GeneratedRegex(
        @"^(date|dated|time|year|as of|日期)\W*$|#|\b(print|export|report|generat|creat|updat|modif|issue"
        + @"|prepar|revis|saved|approv|check|version|rev\b|page|sheet|no\b|number|ref"
        + @"|id\b|code|phone|tel\b|rows|records|source)",
        RegexOptions.IgnoreCase)]
    private static partial Regex AboutTheFile();

    [GeneratedRegex(
        @"^(work(ing|s)?( on)? )?(weekends?|saturdays?|sundays?)( work(ing|ed)?)?\W*$|^work ?week$|^days (per|a) week$",
        RegexOptions.IgnoreCase)]
    private static partial Regex AboutTheWeek();
}
