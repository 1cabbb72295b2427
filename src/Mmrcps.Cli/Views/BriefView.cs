using Mmrcps.Cli.Terminal;
using Mmrcps.Reports.Plans;

namespace Mmrcps.Cli.Views;

/// <summary>The brief on a terminal.</summary>
internal static class BriefView
{
    public static void Write(Screen screen, Brief brief)
    {
        if (string.Join(' ', brief.Verdict()) is { Length: > 0 } verdict)
        {
            screen.Write("  ").Paragraph(verdict, 2).Line();
        }

        Write(screen, brief.Tables());
    }

    public static void Write(Screen screen, params IEnumerable<BriefTable> tables)
    {
        foreach (var table in tables.Where(table => table.Rows.Count > 0))
        {
            screen.Line($"  {table.Title}", Style.Bold);
            screen.WriteTable(table.Rows, [.. table.Columns.Select((column, c) =>
                new Column<BriefRow>(column.Heading, row => row.Cells[c], column.IsFigure) { IsSentence = c == 0 })]);
            if (table.Note != "")
            {
                screen.Write("  ").Paragraph(table.Note.Trim(), 2, Style.Dim);
            }

            screen.Line();
        }
    }
}
