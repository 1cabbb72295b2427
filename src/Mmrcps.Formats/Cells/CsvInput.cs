using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using CsvHelper;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Text;

namespace Mmrcps.Formats.Cells;

/// <summary>Reads the cells of delimited text.</summary>
internal static partial class CsvInput
{
    // Only the first few columns are looked at for an indent.
    private const int IndentedColumns = 8;

    /// <summary>Reads with the separator that the file names, or else the one that makes a header row appear.</summary>
    public static Sheet Read(SourceText source, Func<Row, bool> isHeader, CancellationToken cancellation)
    {
        var start = Encoding.Latin1.GetString(source.Bytes.Span[..Math.Min(source.Bytes.Length, 1 << 16)]);
        // A spreadsheet hides the sep= line, so rows are counted from the next.
        var named = SeparatorLine().Match(start);
        var bytes = source.Bytes[named.Length..];
        var likely = ",;\t|"
            .Where(start.Contains)
            .OrderByDescending(mark => start.Count(mark))
            .DefaultIfEmpty(',')
            .ToArray();
        var separator = named.Success ? named.Groups[1].Value[0] : likely.FirstOrDefault(ShowsHeader, likely[0]);
        return new Sheet("", [.. Rows(bytes, separator, strict: true, cancellation)]);

        bool ShowsHeader(char candidate)
        {
            try
            {
                return Rows(bytes, candidate, strict: false, cancellation).Any(isHeader);
            }
            catch (InvalidFileException)
            {
                return false;
            }
        }
    }

    private static IEnumerable<Row> Rows(
        ReadOnlyMemory<byte> bytes, char separator, bool strict, CancellationToken cancellation)
    {
        CsvMalformedRecord? malformed = null;
        using var csv = CsvReader.Create(bytes, new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = true,
            OnMalformedRecord = record => malformed = record,
        });
        var builder = new RowBuilder(cancellation);
        for (var line = 1; csv.Read(); line++)
        {
            if (strict && malformed is { } fault)
                CheckQuotes(fault, line);
            malformed = null;
            var hasSpaces = csv.Current.RawRecord.IndexOf("  "u8) >= 0;
            for (var i = 0; i < csv.Current.FieldCount; i++)
            {
                var location = new Location(line, i + 1);
                var field = csv.Current[i].Span;
                // No character takes more than three bytes.
                if (field.Length > 3 * FileLimits.CellLength)
                    throw RowBuilder.TooLong(location);
                if (strict && !Utf8.IsValid(field))
                    throw SourceText.UnknownEncoding(location, field);
                var spaces = hasSpaces && i < IndentedColumns ? SpacesBefore(field, csv.Current.RawRecord) : 0;
                builder.Add(location, Unwrap(Encoding.UTF8.GetString(field)), spaces: spaces);
            }

            if (builder.EndRow() is { } row)
                yield return row;
        }
    }

    // The library trims a field, but its indent may show an outline.
    private static int SpacesBefore(ReadOnlySpan<byte> field, ReadOnlySpan<byte> record)
    {
        var before = record[..Math.Max(0, record.IndexOf(field))];
        return before.Length - before.TrimEnd((byte)' ').Length;
    }

    // A quote within a cell, as in 6" pipe, is only a character. One left open would swallow the rows after it.
    private static void CheckQuotes(CsvMalformedRecord record, int line)
    {
        if (record.Reason != CsvMalformedReason.StrayQuote || record.RawRecord.AsSpan().ContainsAny('\r', '\n'))
        {
            throw new InvalidFileException(
                new Location(line),
                "A quote opens a cell here, but does not close it at its end. The file may be cut short.");
        }
    }

    // ="007" is how programs ask a spreadsheet to keep the zeros.
    private static string Unwrap(string field) =>
        field.StartsWith('=') && CellText.IsQuoted(field[1..]) ? CellText.Unquote(field[1..]) : field;

    [GeneratedRegex("""\A"?sep=([,;\t|:~^])"?[,;\t ]*(\r\n|\r|\n)""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();
}
