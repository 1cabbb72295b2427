using Mmrcps.Reports.Drawing;

namespace Mmrcps.Reports.Html;

/// <summary>A table of the report. Empty columns and empty tables are left out.</summary>
/// <param name="title">Its heading, if it has one.</param>
/// <param name="columns">Each one's heading, and its classes in <c>report.css</c>.</param>
internal sealed class HtmlTable(string title, params (string Heading, string Kind)[] columns)
{
    public const string Name = "name";
    public const string Words = "text";
    public const string Figure = "number";

    /// <summary>
    /// A sentence that is cut to two lines in print. CSS cannot cut a cell, so the text goes in a block.
    /// </summary>
    public const string Sentence = "name sentence";

    /// <summary>A phone leaves these out.</summary>
    public const string MinorWords = "text minor", MinorFigure = "number minor";

    private readonly List<(string Kind, string[] Cells)> rows = [];
    private string[]? total;

    /// <summary>A sentence under the heading.</summary>
    public string Note { get; init; } = "";

    /// <param name="cells">One for each column.</param>
    /// <param name="kind">The row's classes.</param>
    public void Add(string[] cells, string kind = "") => rows.Add((kind, cells));

    public void AddTotal(string[] cells) => total = cells;

    public void Write(Markup html)
    {
        if (rows.Count == 0)
        {
            return;
        }

        var shown = Enumerable.Range(0, columns.Length).Where(i => rows.Exists(row => row.Cells[i] is not "")).ToList();
        if (title is not "")
        {
            html.Add($"<h2>{title}</h2>\n");
        }

        if (Note is not "")
        {
            html.Add($"<p class='note'>{Note}</p>\n");
        }

        html.Add($"<div class='table'><table>\n<thead>");
        WriteRow("th", "", [.. columns.Select(column => column.Heading)]);
        html.Add($"</thead>\n<tbody>\n");
        rows.ForEach(row => WriteRow("td", row.Kind, row.Cells));
        if (total is not null)
        {
            WriteRow("th", "", total);
        }

        html.Add($"</tbody>\n</table></div>\n");

        void WriteRow(string tag, string kind, string[] cells)
        {
            html.Add($"<tr class='{kind}'>");
            foreach (var (i, column) in shown.Select(i => (i, columns[i].Kind)))
            {
                if (column is Sentence)
                {
                    html.Add($"<{tag} class='{column}'><div>{cells[i]}</div></{tag}>");
                }
                else
                {
                    html.Add($"<{tag} class='{column}'>{cells[i]}</{tag}>");
                }
            }

            html.Add($"</tr>\n");
        }
    }
}
