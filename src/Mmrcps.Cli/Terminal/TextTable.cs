namespace Mmrcps.Cli.Terminal;

/// <summary>A column of words, or of figures that line up on the right.</summary>
internal sealed record Column<T>(string Header, Func<T, string> Cell, bool IsFigure = false, Style Style = Style.Plain)
{
    /// <summary>Whether it may be as wide as the screen allows.</summary>
    public bool IsSentence { get; init; }
}

internal static class TextTable
{
    private const int MostRowsOnTerminal = 200;
    private const int Gap = 2;
    private const int NarrowestWords = 8;
    private const int WidestWords = 48, WidestSentence = 120;

    /// <summary>
    /// Writes rows under a header, leaving out columns that are all empty. A terminal gets long words cut to fit its
    /// width. A pipe gets them whole.
    /// </summary>
    public static void WriteTable<T>(this Screen screen, IEnumerable<T> items, params Column<T>[] columns)
    {
        var rows = items.Select(item => Array.ConvertAll(columns, column => column.Cell(item))).ToList();
        var widths = Measure(columns, rows, screen.IsTerminal ? screen.Width - 1 : int.MaxValue);
        WriteRow(Array.ConvertAll(columns, column => column.Header), Style.Dim);
        rows.ForEach(row => WriteRow(row, null));

        void WriteRow(string[] cells, Style? style)
        {
            var blanks = 0;
            for (var c = 0; c < cells.Length; c++)
            {
                if (widths[c] > 0)
                {
                    var text = screen.IsTerminal ? TextWidth.Cut(cells[c], widths[c]) : cells[c];
                    var spare = Math.Max(0, widths[c] - TextWidth.Of(text));
                    blanks += Gap + (columns[c].IsFigure ? spare : 0);
                    if (text.Length > 0)
                    {
                        screen.Write(new string(' ', blanks)).Write(text, style ?? columns[c].Style);
                        blanks = 0;
                    }

                    blanks += columns[c].IsFigure ? 0 : spare;
                }
            }

            screen.Line();
        }
    }

    private static int[] Measure<T>(Column<T>[] columns, List<string[]> rows, int room)
    {
        var widths = new int[columns.Length];
        for (var c = 0; c < widths.Length; c++)
        {
            rows.ForEach(row => widths[c] = Math.Max(widths[c], TextWidth.Of(row[c])));
            var widest = columns[c].IsSentence ? WidestSentence : WidestWords;
            widths[c] = widths[c] == 0 ? 0 : Math.Clamp(widths[c], columns[c].Header.Length, widest);
        }

        while (widths.Sum(width => width == 0 ? 0 : width + Gap) > room)
        {
            var widest = Enumerable.Range(0, widths.Length).MaxBy(c => columns[c].IsFigure ? 0 : widths[c]);
            if (columns[widest].IsFigure || widths[widest] <= NarrowestWords)
            {
                break;
            }

            widths[widest]--;
        }

        return widths;
    }

    /// <summary>A table and a blank line, if there are any rows. A terminal gets only the first of very many.</summary>
    public static void WriteSection<T>(this Screen screen, IList<T> items, params Column<T>[] columns)
    {
        if (items.Count == 0)
        {
            return;
        }

        var shown = screen.IsTerminal ? Math.Min(items.Count, MostRowsOnTerminal) : items.Count;
        screen.WriteTable(items.Take(shown), columns);
        if (shown < items.Count)
        {
            screen.Line($"  … and {items.Count - shown:N0} more. A pipe or --output gets them all.", Style.Dim);
        }

        screen.Line();
    }
}
