using System.Globalization;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Xer;

/// <summary>One of a file's tables: the names of its fields, the lines of its rows, and rows to add.</summary>
internal sealed class XerTable(XerFile file, string name)
{
    private readonly Dictionary<string, int> fields = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<int> rows = [];
    private readonly List<XerRow> added = [];
    private readonly List<int> headers = [];
    private string[] names = [];
    private bool isWidened;
    private long? lastKey;

    public XerFile File => file;

    public string Name => name;

    public bool HasHeader => headers.Count > 0;

    /// <summary>The line that names it, and the line after its last, if the file has it.</summary>
    public (int First, int End)? Lines { get; set; }

    public IEnumerable<XerRow> Rows => rows.Where(file.Has).Select(index =>
    {
        file.Cancellation.ThrowIfCancellationRequested();
        return new XerRow(this, index, file.Line(index));
    }).Concat(added);

    private (string Field, string Value)[] Usual => field ??= XerColumns.Of(name);

    /// <summary>The place of a field in a line, or 0.</summary>
    public int Column(string field) => fields.GetValueOrDefault(field);

    public void AddHeader(int index)
    {
        var header = file.Line(index).Split('\t', FileLimits.Columns + 2, StringSplitOptions.TrimEntries);
        var place = new Location(index + 1);
        if (header.Length > FileLimits.Columns + 1)
            throw file.Remarks.PastLimit(place, FileLimits.Columns, "fields in a table");
        if (HasHeader && !header.SequenceEqual(names))
            throw file.Remarks.Fatal(place, "This table had other fields further up. Export the file again.");

        Define(header);
        headers.Add(index);
    }

    public void AddRow(int index) => rows.Add(index);

    /// <summary>Adds a field that a file written by another program lacks, and gives its place.</summary>
    public int AddColumn(string field)
    {
        Define([.. names, field]);
        isWidened = true;
        return names.Length - 1;
    }

    /// <summary>
    /// A row with the usual values and a key of its own. If the file lacks the table, it gets one with the usual
    /// fields.
    /// </summary>
    public XerRow Add()
    {
        file.Cancellation.ThrowIfCancellationRequested();
        if (names.Length == 0)
            Define(["%F", .. Usual.Select(column => column.Field)]);
        var (row, key) = (new XerRow(this, index: null, "%R" + new string('\t', names.Length - 1)), Usual[0].Field);
        foreach (var (field, value) in Usual.Where(column => column.Value != ""))
            row.Update((field, value));
        lastKey ??= Rows.Select(old => long.TryParse(old[key], CultureInfo.InvariantCulture, out var n) ? n : 0)
            .DefaultIfEmpty().Max();
        added.Add(row.Set((key, ++lastKey)));
        return row;
    }

    /// <summary>Gives the file's own lines the fields that were added, and then gives the lines to add.</summary>
    public List<string> Complete()
    {
        if (isWidened)
        {
            headers.ForEach(index => file.Replace(index, string.Join('\t', names)));
            foreach (var index in rows.Where(index => file.Has(index) && !file.RunsOn(index)))
                file.Replace(index, Padded(file.Line(index)));
        }

        string[] header = HasHeader || added.Count == 0 ? [] : [$"%T\t{name}", string.Join('\t', names)];
        return [.. header, .. added.Select(row => Padded(row.ToString()))];
    }

    private string Padded(string line) => line + new string('\t', Math.Max(0, names.Length - 1 - line.Count('\t')));

    private void Define(string[] header)
    {
        names = header;
        for (var i = 1; i < header.Length; i++)
            fields.TryAdd(header[i], i);
    }
}
