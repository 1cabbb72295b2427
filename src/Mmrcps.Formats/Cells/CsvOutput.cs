using System.Globalization;
using CsvHelper;

namespace Mmrcps.Formats.Cells;

internal static class CsvOutput
{
    public static void Write(OutputSheet sheet, Stream stream)
    {
        // Without a byte-order mark, Excel takes UTF-8 for the local code page.
        var options = new CsvWriterOptions { WriteByteOrderMark = true };
        using var csv = CsvWriter.Create(stream, options, leaveOpen: true);
        // Some programs refuse rows of unequal length.
        var width = sheet.Rows.Max(row => row.Values.Count);
        foreach (var row in sheet.Rows)
        {
            for (var i = 0; i < width; i++)
            {
                // A program that splits at semicolons or tabs must not find a formula in the middle of a name.
                var field = Field(i < row.Values.Count ? row.Values[i] : null);
                csv.WriteField(field, field.AsSpan().ContainsAny(";\t|") ? CsvQuoting.Always : CsvQuoting.WhenNeeded);
            }

            csv.EndRecord();
        }
    }

    private static string Field(object? value) => value switch
    {
        string text => CellText.Guard(text, csv: true),
        DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
        DateTime time => time.ToString(OutputRow.TimeForm, CultureInfo.InvariantCulture),
        Money money => Field(money.Amount),
        double number => CellText.Number(number),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
