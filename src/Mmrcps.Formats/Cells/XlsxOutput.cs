using System.Drawing;
using System.Globalization;
using System.Text.RegularExpressions;
using Mmrcps.Formats.Documents;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Mmrcps.Formats.Cells;

internal sealed partial class XlsxOutput(Spreadsheet book)
{
    public const int CellLength = 32_767;

    // Excel's day numbers are wrong before this, as it takes 1900 for a leap year.
    private static readonly DateOnly FirstDay = new(1900, 3, 1);

    private readonly StyleId header = book.AddStyle(
        new Style { Font = { Bold = true }, Fill = { Color = Color.FromArgb(0xDD, 0xE6, 0xF0) } });
    private readonly StyleId label = book.AddStyle(new Style { Font = { Bold = true } });
    private readonly StyleId comment = book.AddStyle(new Style { Font = { Italic = true, Color = Color.DimGray } });
    private readonly StyleId date = book.AddStyle(new Style { Format = NumberFormat.Custom("yyyy-mm-dd") });
    private readonly StyleId time = book.AddStyle(new Style { Format = NumberFormat.Custom("yyyy-mm-dd hh:mm") });
    private readonly StyleId money = book.AddStyle(new Style { Format = NumberFormat.Custom("#,##0.00") });
    private readonly StyleId text = book.AddStyle(TextStyle());

    public static void Write(IEnumerable<OutputSheet> sheets, Stream stream)
    {
        // The library is asynchronous, but never waits on a stream in memory.
        using var buffer = new MemoryStream();
        WriteAsync(sheets, buffer).GetAwaiter().GetResult();
        buffer.WriteTo(stream);
    }

    private static async Task WriteAsync(IEnumerable<OutputSheet> sheets, Stream stream)
    {
        var options = new SpreadCheetahOptions
        {
            DocumentProperties = null,
            PreserveStringWhitespace = true,
            WriteCellReferenceAttributes = true,
        };
        await using var book = await Spreadsheet.CreateNewAsync(stream, options);
        var output = new XlsxOutput(book);
        foreach (var sheet in sheets)
        {
            await book.StartWorksheetAsync(sheet.Name, Layout(sheet));
            foreach (var row in sheet.Rows)
            {
                if (book.NextRowNumber > FileLimits.Rows)
                {
                    throw new InvalidFileException(
                        default,
                        $"A worksheet holds only {FileLimits.Rows:N0} rows. Write JSON instead.");
                }

                await book.AddRowAsync(row.Values.Select((value, i) => output.CellOf(value, row.Kind, i)).ToArray());
            }
        }

        await book.FinishAsync();
    }

    private static WorksheetOptions Layout(OutputSheet sheet)
    {
        var sample = sheet.Rows.Take(500).ToList();
        var layout = new WorksheetOptions { FrozenRows = sample is [{ Kind: RowKind.Header }, ..] ? 1 : null };
        var lengths = sample.Where(row => row.Kind != RowKind.Comment)
            .SelectMany(row => row.Values.Select((value, i) => (Column: i + 1, Length: Width(value))));
        foreach (var column in lengths.GroupBy(cell => cell.Column, cell => cell.Length))
            layout.Column(column.Key).Width = Math.Clamp(column.Max() + 3, 9, 48);
        // Ids stand first, and one typed in a new row should keep its zeros too.
        layout.Column(1).DefaultStyle = TextStyle();
        return layout;
    }

    // It keeps 007 and =1+1 as text when the cell is edited.
    private static Style TextStyle() => new() { Format = NumberFormat.Custom("@") };

    private static int Width(object? value) => value switch
    {
        string words => words.Length + words.Count(c => c >= '\u2E80'),
        Money amount => amount.Amount.ToString("N2", CultureInfo.InvariantCulture).Length,
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.Length ?? 0,
    };

    private StyledCell CellOf(object? value, RowKind kind, int index) => value switch
    {
        int number => new(number, null),
        long number => new(number, null),
        double number => new(number, null),
        Money amount => new(amount.Amount, money),
        DateTime moment => new(moment, time),
        DateOnly day when day >= FirstDay => new(day.ToDateTime(default), date),
        DateOnly day => new(day.ToString("O", CultureInfo.InvariantCulture), text),
        string { Length: > 0 } words => new(Escape(CellText.Guard(words, csv: false)), kind switch
        {
            RowKind.Header => header,
            RowKind.Comment => comment,
            RowKind.Setting when index == 0 => label,
            _ => text,
        }),
        _ => new((string?)null, null),
    };

    // What XML cannot hold is written _x001B_, and so is the underscore of text that already looks like that.
    private static string Escape(string words) => Unwritable().Replace(words, match => $"_x{(int)match.Value[0]:X4}_");

    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4})")]
    private static partial Regex Unwritable();
}
