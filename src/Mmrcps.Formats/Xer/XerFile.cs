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
    // This much text is enough to tell the code page by.
    private const int SampleBytes = 1 << 16;

    private readonly List<string?> lines = [];
    private readonly Dictionary<string, XerTable> tables = [];
    private readonly char lineEnd;
    private readonly int endLine;

    // Set if the file is UTF-16 or UTF-32. It is then held as UTF-8, and converted back when it is written.
    private readonly Encoding? wide;

    // The encoding if it is certain, and otherwise the code page that was guessed.
    private Encoding? encoding;
    private Encoding? detected;

    public XerFile(ReadOnlyMemory<byte> file, ReadOptions options, Remarks remarks)
    {
        (Remarks, Cancellation) = (remarks, options.Cancellation);
        encoding = SourceText.EncodingOf(file.Span, options.Encoding);
        if (encoding is UnicodeEncoding or UTF32Encoding)
        {
            wide = encoding;
            encoding = Encoding.UTF8;
            file = Encoding.Convert(wide, encoding, file.ToArray());
        }
        var bytes = file.Span;
        if (encoding is null && Utf8.IsValid(bytes) && !Ascii.IsValid(bytes))
            encoding = Encoding.UTF8;

        lineEnd = bytes.Contains((byte)'\n') ? '\n' : '\r';
        if (bytes.Count((byte)lineEnd) > FileLimits.Lines)
            throw new InvalidFileException(
                default, $"The file has more than the limit of {FileLimits.Lines:N0} lines.");
        foreach (var range in bytes.Split((byte)lineEnd))
        {
            Cancellation.ThrowIfCancellationRequested();
            if (bytes[range].Length > FileLimits.LineBytes)
                throw remarks.PastLimit(new Location(lines.Count + 1), FileLimits.LineBytes >> 20, "MiB for a line");
            lines.Add(Encoding.Latin1.GetString(bytes[range]));
        }

        endLine = FindTables();
    }

    public Remarks Remarks { get; }

    public CancellationToken Cancellation { get; }

    public List<XerTable> Tables => [.. tables.Values];

    /// <summary>Whether numbers are written with a decimal comma, as Primavera does in some countries.</summary>
    public bool HasDecimalComma { get; set; }

    /// <summary>A table, which has no rows if the file lacks it.</summary>
    public XerTable this[string name] =>
        tables.TryGetValue(name, out var table) ? table : tables[name] = new XerTable(this, name);

    public bool Has(int index) => lines[index] is not null;

    public string Line(int index) => lines[index]!.TrimEnd('\r');

    public void Replace(int index, string line) => lines[index] = line + Return;

    /// <summary>Whether a row goes on in the next line, as one with a line break in a note may.</summary>
    public bool RunsOn(int index) => lines[index + 1] is not (null or ['%', 'R' or 'T' or 'F' or 'E', ..]);

    /// <summary>Takes a row out, with any lines that it runs on into.</summary>
    public void Remove(int index)
    {
        while (RunsOn(index))
            lines[index++] = null;
        lines[index] = null;
    }

    public string Decode(string raw, Location place)
    {
        if (Ascii.IsValid(raw))
            return raw;
        var bytes = Encoding.Latin1.GetBytes(raw);
        try
        {
            return encoding is null ? Guess(bytes, place) : SourceText.Strict(encoding).GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            throw SourceText.NotValid(place, encoding!);
        }
    }

    public string Encode(string text) =>
        Encoding.Latin1.GetString((encoding ?? detected ?? CodePage.Western).GetBytes(text));

    /// <summary>
    /// Prepares for texts that are to be written. A file that has only plain letters so far is free to become UTF-8.
    /// </summary>
    /// <returns>A note, if its code page cannot hold them.</returns>
    public string? MakeRoomFor(IEnumerable<string> texts)
    {
        var isPlain = lines.TrueForAll(line => line is null || Ascii.IsValid(line));
        var page = encoding ?? (isPlain ? CodePage.Western : detected ??= Detect());
        if (texts.FirstOrDefault(text => page.GetString(page.GetBytes(text)) != text) is not { } unfit)
            return null;
        if (!isPlain || wide is not null)
            return $"The file is in {page.WebName}, so names such as {Wording.Quote(unfit)} lose some letters.";
        encoding = Encoding.UTF8;
        return $"Some names do not fit {page.WebName}, so the file is UTF-8. Primavera may need another encoding.";
    }

    public void Write(Stream stream)
    {
        using var buffer = new MemoryStream();
        using (var writer = new StreamWriter(wide is null ? stream : buffer, Encoding.Latin1, leaveOpen: true))
        {
            var additions = Additions();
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

    // Lines are split at line feeds, so those of a file from Windows each keep a carriage return.
    private string Return => lines[0]!.EndsWith('\r') ? "\r" : "";

    // Primavera loads tables in their order, so one that is new goes before those that may point at it.
    private ILookup<int, string> Additions()
    {
        var (next, places) = (endLine, new List<(int Before, XerTable Table)>());
        foreach (var table in XerColumns.Order.Reverse().Select(name => this[name]))
        {
            places.Insert(0, (table.Lines?.End ?? next, table));
            next = table.Lines?.First ?? next;
        }

        return places.OrderBy(place => place.Table.Lines is null)
            .SelectMany(place => place.Table.Complete(), (place, line) => (place.Before, line))
            .ToLookup(added => added.Before, added => added.line);
    }

    // Primavera writes its computer's code page, and does not say which that is. Names change no date, so a guess
    // does no harm: what is not edited is written back as it was.
    private string Guess(byte[] bytes, Location place)
    {
        if (Utf8.IsValid(bytes) && bytes.Count(b => b > 127) > 2)
            return Encoding.UTF8.GetString(bytes);
        if (detected is null)
        {
            detected = Detect();
            Remarks.Note(
                place,
                $"The text is taken to be {detected.WebName}, as in {Wording.Quote(detected.GetString(bytes))}.",
                nameof(ReadOptions.Encoding));
        }

        return detected.GetString(bytes);
    }

    // Every file has the signs of a few currencies, which say nothing of its language.
    private Encoding Detect()
    {
        var (first, last) = this["CURRTYPE"].Lines ?? default;
        var texts = lines.Where((line, i) => (i < first || i >= last) && line is not null && !Ascii.IsValid(line))
            .SelectMany(line => line!.Split('\t')).Where(text => !Ascii.IsValid(text)).Distinct();
        return CodePage.Detect([.. texts.SelectMany(text => Encoding.Latin1.GetBytes(text + "\n")).Take(SampleBytes)]);
    }

    // Gives the index of the %E line that ends the file.
    private int FindTables()
    {
        XerTable? table = null;
        for (var i = 1; i < lines.Count; i++)
        {
            if (table is not null)
                table.Lines = (table.Lines?.First ?? i - 1, i);
            switch (lines[i])
            {
                case ['%', 'T', '\t', ..] when tables.Count == FileLimits.Names:
                    throw Remarks.PastLimit(new Location(i + 1), FileLimits.Names, "tables");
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
