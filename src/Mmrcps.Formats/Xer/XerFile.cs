using System.Text;
using System.Text.Unicode;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Text;
using Mmrcps.Text;

namespace Mmrcps.Formats.Xer;

/// <summary>
/// The tables of an XER file. Lines are kept with one character for each byte, and a field is decoded only when it is
/// asked for, so whatever is not changed is written back byte for byte.
/// </summary>
internal sealed class XerFile
{
    public static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private readonly List<string?> lines = [];
    private readonly Dictionary<string, XerTable> tables = [];
    private readonly Encoding? wide;
    private readonly char lineEnd;
    private readonly int end;
    private readonly Encoding? encoding;

    public XerFile(ReadOnlyMemory<byte> file, string? encodingName, Remarks remarks)
    {
        Remarks = remarks;
        encoding = SourceText.EncodingOf(file.Span, encodingName);
        if (encoding is UnicodeEncoding or UTF32Encoding)
            (wide, file, encoding) =
                (encoding, Encoding.Convert(encoding, Encoding.UTF8, file.ToArray()), Encoding.UTF8);
        var bytes = file.Span;
        if (encoding is null && Utf8.IsValid(bytes) && !Ascii.IsValid(bytes))
            encoding = Encoding.UTF8;

        lineEnd = bytes.Contains((byte)'\n') ? '\n' : '\r';
        if (bytes.Count((byte)lineEnd) > FileLimits.Lines)
            throw new InvalidFileException(
                default, $"The file has more than the limit of {FileLimits.Lines:N0} lines.");
        foreach (var range in bytes.Split((byte)lineEnd))
        {
            lines.Add(bytes[range].Length <= FileLimits.LineBytes
                ? Encoding.Latin1.GetString(bytes[range])
                : throw remarks.Fatal(
                    new Location(lines.Count
                        + 1), $"This line is past the limit of {FileLimits.LineBytes >> 20} MiB."));
        }

        end = FindTables();
    }

    public Remarks Remarks { get; }

    /// <summary>Whether numbers are written with a decimal comma, as Primavera does in some countries.</summary>
    public bool HasDecimalComma { get; set; }

    /// <summary>A table, which has no rows if the file lacks it.</summary>
    public XerTable this[string name] =>
        tables.TryGetValue(name, out var table) ? table : tables[name] = new XerTable(this, name);

    public bool Has(int index) => lines[index] is not null;

    public string Line(int index) => lines[index]!.TrimEnd('\r');

    /// <summary>Replaces a line, or with null takes it out.</summary>
    public void Replace(int index, string? line) => lines[index] = line is null ? null : line + Return;

    public string Decode(string raw, int line)
    {
        if (Ascii.IsValid(raw))
            return raw;
        var bytes = Encoding.Latin1.GetBytes(raw);
        try
        {
            return encoding is null ? Guess(bytes, line) : SourceText.Strict(encoding).GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            throw SourceText.NotValid(new Location(line), encoding!);
        }
    }

    public string Encode(string text) => Encoding.Latin1.GetString((encoding ?? Western).GetBytes(text));

    public void Write(Stream stream)
    {
        using var buffer = new MemoryStream();
        using (var writer = new StreamWriter(wide is null ? stream : buffer, Encoding.Latin1, leaveOpen: true))
        {
            var additions =
                tables.Values.SelectMany(table => table.Additions(end)).ToLookup(row => row.Before, row => row.Line);
            for (var i = 0; i < lines.Count; i++)
            {
                foreach (var added in additions[i])
                    writer.Write($"{added}{Return}{lineEnd}");
                if (lines[i] is { } line)
                    writer.Write(i + 1 < lines.Count ? line + lineEnd : line);
            }
        }

        if (wide is not null)
            stream.Write(Encoding.Convert(Encoding.UTF8, wide, buffer.ToArray()));
    }

    private string Return => lines[0]!.EndsWith('\r') ? "\r" : "";

    // Primavera writes its computer's code page. Western text has a few accents among plain letters, and other
    // scripts have long runs of such bytes, which could be any of several code pages.
    private string Guess(byte[] bytes, int line)
    {
        if (Utf8.IsValid(bytes) && bytes.Count(b => b > 127) > 2)
            return Encoding.UTF8.GetString(bytes);
        if (Enumerable.Range(2, Math.Max(0, bytes.Length - 2))
            .Any(i => Math.Min(bytes[i], Math.Min(bytes[i - 1], bytes[i - 2])) > 127)
            || (bytes.Length > 1 && bytes.All(b => b > 127)))
            throw SourceText.UnknownEncoding(new Location(line), bytes);

        var text = Western.GetString(bytes);
        Remarks.Note(
            new Location(line), $"The text is taken to be windows-1252, as in {Wording.Quote(text)}.", nameof(
                ReadOptions.Encoding));
        return text;
    }

    private int FindTables()
    {
        XerTable? table = null;
        for (var i = 1; i < lines.Count; i++)
        {
            switch (lines[i])
            {
                case ['%', 'T', '\t', ..] when tables.Count == FileLimits.Names:
                    throw Remarks.Fatal(
                        new Location(i + 1), $"This is past the limit of {FileLimits.Names:N0} tables.");
                case ['%', 'T', '\t', ..]:
                    table = this[Line(i)[3..].Trim().ToUpperInvariant()];
                    break;
                case ['%', 'F', '\t', ..] when table is not null:
                    table.AddHeader(i);
                    break;
                case ['%', 'R', '\t', ..]:
                    if (table is not { HasHeader: true })
                        throw Remarks.Fatal(
                            new Location(i + 1), "This row has no %T and %F lines above it. Export the file again.");
                    table.AddRow(i);
                    break;
                case ['%', 'E', ..] when Line(i).Trim('\0', '\x1A', ' ', '\t') == "%E":
                    return i;
            }
        }

        throw Remarks.Fatal(
            new Location(lines.Count), "The file has no %E line at its end, so it is cut short. Export it again.");
    }
}
