using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelNumberFormat;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Cells;

/// <summary>Reads the cells of a workbook, with the values that were saved for its formulas.</summary>
internal sealed class XlsxInput(CancellationToken cancellation)
{
    // Reading visits the empty cells too, so one stray value in a far corner could cost minutes.
    private const long MostArea = 300_000_000;

    private readonly RowBuilder builder = new(cancellation);
    private readonly Dictionary<string, NumberFormat> formats = [];
    private long area;

    /// <summary>Whether a file is a zip archive, or in the older container that .xls and passwords use.</summary>
    public static bool Recognises(ReadOnlySpan<byte> file) =>
        file is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Read(ReadOnlyMemory<byte> file, CancellationToken cancellation)
    {
        if (file.Span[0] == 0xD0)
        {
            throw new InvalidFileException(
                default,
                "This is an old .xls workbook, or has a password. Save it as a plain .xlsx.");
        }

        // The library's settings ask for a code page, though a workbook needs none.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var stream = new MeteredStream(
                new MemoryStream(file.ToArray()), _ => cancellation.ThrowIfCancellationRequested());
            var package = XlsxPackage.Inspect(stream);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(stream);
            var (input, sheets) = (new XlsxInput(cancellation), new List<Sheet>());
            for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
                sheets.Add(input.ReadSheet(reader, package));
            return sheets;
        }
        // The libraries throw all manner of things at a damaged file.
        catch (Exception error)
            when (error is not (InvalidFileException or OutOfMemoryException or OperationCanceledException))
        {
            throw new InvalidFileException(default, "The workbook is damaged or cut short. Save it again as .xlsx.");
        }
    }

    private Sheet ReadSheet(IExcelDataReader reader, XlsxPackage package)
    {
        var sheet = new Sheet(reader.Name, [], reader.VisibleState != "visible");
        var corner = new Location(reader.RowCount, reader.FieldCount, reader.ResultsCount > 1 ? sheet.Name : null);
        area += (long)corner.Line * corner.Column;
        if (area > MostArea)
        {
            throw new InvalidFileException(
                corner,
                $"The sheets span more than {MostArea:N0} cells. Delete the far rows and columns.");
        }

        RowBuilder.CheckExtent(corner with { Column = 1 });

        var merges = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow)
            .ToLookup(range => new Location(range.FromRow + 1, range.FromColumn + 1), range => range.ToRow + 1);
        var merged = new (int LastLine, (string Text, object? Value) Content)[corner.Column];
        var contents = new (string Text, object? Value)[corner.Column];
        for (var line = 1; reader.Read(); line++)
        {
            var (filled, isMerged) = (false, false);
            for (var i = 0; i < contents.Length; i++)
            {
                contents[i] = package.BrokenCells.TryGetValue(new Location(line, i + 1, sheet.Name), out var fault)
                    ? ("#", fault)
                    : Content(reader, i);
                filled |= contents[i].Text != "";
            }

            for (var i = 0; filled && i < contents.Length; i++)
            {
                // A merged cell's value holds for each of its rows, but is stored only in the first.
                if (line <= merged[i].LastLine)
                    (contents[i], isMerged) = (merged[i].Content, true);
                else if (merges.Count > 0 && contents[i].Text != "")
                    merged[i] = (merges[new Location(line, i + 1)].FirstOrDefault(), contents[i]);
                var (text, value) = contents[i];
                var spaces = 2 * package.Indents.GetValueOrDefault(new Location(line, i + 1, sheet.Name));
                builder.Add(corner with { Line = line, Column = i + 1 }, text, value, spaces);
            }

            if (builder.EndRow(isMerged) is { } row)
                sheet.Rows.Add(row);
        }

        return sheet;
    }

    private (string Text, object? Value) Content(IExcelDataReader reader, int i) => reader.GetValue(i) switch
    {
        null => ("", null),
        string text => (text, null),
        double number and var boxed => (Shown(number, reader.GetNumberFormatString(i)), boxed),
        DateTime date and var boxed => (date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), boxed),
        var other => (Convert.ToString(other, CultureInfo.InvariantCulture)!, null),
    };

    // An id such as 007 or 1.10 is often a number with a format.
    private string Shown(double number, string? code)
    {
        if (code is not (null or "" or "General" or "@"))
        {
            if (!formats.TryGetValue(code, out var format))
                formats[code] = format = new NumberFormat(code);
            if (format.Format(number, CultureInfo.InvariantCulture) is var text && !string.IsNullOrWhiteSpace(text))
                return text;
        }

        return number.ToString("G15", CultureInfo.InvariantCulture);
    }
}
