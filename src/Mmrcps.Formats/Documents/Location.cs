using Mmrcps.Text;

namespace Mmrcps.Formats.Documents;

/// <summary>A place in a file. The default is the file as a whole.</summary>
/// <param name="Line">The line, or a table's row, from 1.</param>
/// <param name="Column">A table's column, from 1. It is 0 in other files.</param>
/// <param name="Sheet">The worksheet, if the workbook has several.</param>
internal readonly record struct Location(int Line, int Column = 0, string? Sheet = null)
{
    /// <summary>The cell as a spreadsheet names it, such as <c>C7</c>. Empty outside tables.</summary>
    public string Cell => Column == 0 ? "" : $"{Letters(Column)}{Line}";

    /// <summary><c>line 7</c>, <c>cell C7</c>, <c>sheet 'Bids', cell C7</c>, or nothing for the whole file.</summary>
    public override string ToString()
    {
        var place = this switch
        {
            { Column: > 0 } => $"cell {Cell}",
            { Line: > 0 } => $"line {Line}",
            _ => "",
        };
        return Sheet is null ? place : $"sheet {Wording.Quote(Sheet)}{(place == "" ? "" : ", ")}{place}";
    }

    public static string Letters(int column) =>
        column == 0 ? "" : Letters((column - 1) / 26) + (char)('A' + ((column - 1) % 26));
}
