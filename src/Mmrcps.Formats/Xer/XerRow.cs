using System.Globalization;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans;
using Mmrcps.Text;

namespace Mmrcps.Formats.Xer;

/// <summary>A row of a table. A field that the table lacks is empty, and setting it adds it.</summary>
internal sealed class XerRow(XerTable table, int? index, string line)
{
    // This is how Primavera writes a line break within a field.
    private const string Break = "\x7F\x7F";

    private string[] values = line.Split('\t', FileLimits.Columns + 2);

    public bool IsAdded => index is null;

    public Location Location => new(index + 1 ?? 0);

    /// <summary>A code or a key, as it is written.</summary>
    public string this[string field]
    {
        get => table.Column(field) is > 0 and var column && column < values.Length ? values[column].Trim(' ') : "";
        set
        {
            if (value == this[field])
                return;
            var column = table.Column(field) is > 0 and var known ? known : table.AddColumn(field);
            if (column >= values.Length)
                values = [.. values, .. Enumerable.Repeat("", column + 1 - values.Length)];
            values[column] = value;
            if (index is { } at)
                table.File.Replace(at, ToString());
        }
    }

    public string Text(string field) =>
        table.File.Decode(this[field], Location).Replace("\"\"", "\"").Replace(Break, "\n").Trim('\0');

    public double? Number(string field)
    {
        var text = this[field];
        table.File.HasDecimalComma |= text.Contains(',');
        return double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && Math.Abs(number) < 1e15 ? number : Fault<double>(field, "a number");
    }

    /// <summary>A field that counts hours, in minutes.</summary>
    public int? Minutes(string field)
    {
        if (Number(field) * 60 is not { } minutes)
            return null;
        return Math.Abs(minutes) <= FileLimits.Minutes
            ? (int)Math.Round(minutes)
            : Fault<int>(field, "a likely number of hours");
    }

    // Some versions write day 0 of their own count for no date.
    public DateTime? Date(string field) =>
        this[field] is var text && (text == "" || text.StartsWith("1899", StringComparison.Ordinal))
        ? null
        : ClockText.Parse(text) ?? Fault<DateTime>(field, "a date such as 2027-03-01 08:00");

    /// <summary>Sets fields to texts, numbers or times. Null empties one.</summary>
    public XerRow Set(params ReadOnlySpan<(string Field, object? Value)> fields)
    {
        foreach (var (field, value) in fields)
        {
            this[field] = value switch
            {
                DateTime time => ClockText.Of(time).Replace('T', ' '),
                double number => number.ToString("0.######", CultureInfo.InvariantCulture)
                    .Replace('.', table.File.HasDecimalComma ? ',' : '.'),
                string text => Encoded(text),
                _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
            };
        }

        return this;
    }

    /// <summary>Sets fields as <see cref="Set"/> does, but skips any that the table lacks.</summary>
    public XerRow Update(params ReadOnlySpan<(string Field, object? Value)> fields)
    {
        foreach (var field in fields)
        {
            if (table.Column(field.Field) > 0)
                Set(field);
        }

        return this;
    }

    public void Remove() => table.File.Remove(index!.Value);

    public override string ToString() => string.Join('\t', values);

    private string Encoded(string text) => text.AsSpan().ContainsAnyExceptInRange('#', '~')
        ? table.File.Encode(
            string.Concat(text.ReplaceLineEndings(Break).Replace("\"", "\"\"").Select(c => c < ' ' ? ' ' : c)))
        : text;

    private T? Fault<T>(string field, string expected)
        where T : struct
    {
        if (this[field] != "")
            table.File.Remarks.Fault(Location, $"{Wording.Quote(this[field])} in {field} is not {expected}.");
        return null;
    }
}
