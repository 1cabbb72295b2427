using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Xer;

/// <summary>One of a file's tables: the names of its fields, the lines of its rows, and rows to add.</summary>
internal sealed class XerTable(XerFile file, string name)
{
    private readonly Dictionary<string, int> fields = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<int> rows = [];
    private readonly List<XerRow> added = [];
    private string[] names = [];
    private int headerLine;

    public XerFile File => file;

    public bool HasHeader => headerLine > 0;

    public IEnumerable<XerRow> Rows => rows.Where(file.Has).Select(index => new XerRow(this, index, file.Line(index)));

    /// <summary>The place of a field in a line, or 0.</summary>
    public int Column(string field) => fields.GetValueOrDefault(field);

    public void AddHeader(int index)
    {
        var header = file.Line(index).Split('\t', FileLimits.Columns + 2, StringSplitOptions.TrimEntries);
        if (header.Length > FileLimits.Columns + 1 || (HasHeader && !header.SequenceEqual(names)))
        {
            throw file.Remarks.Fatal(
                new Location(index + 1),
                $"This table has more than {FileLimits.Columns:N0} fields, or other fields than it had above.");
        }

        Define(header);
        headerLine = index;
    }

    public void AddRow(int index) => rows.Add(index);

    /// <summary>Adds the fields that a file written by another program may lack.</summary>
    public void Require(params string[] needed)
    {
        if (Array.FindAll(needed, field => Column(field) == 0) is not [_, ..] missing)
            return;
        Define([.. names, .. missing]);
        file.Replace(headerLine, string.Join('\t', names));
        foreach (var row in Rows)
            row[names[^1]] = "";
    }

    /// <summary>A row to fill in. If the file lacks the table, it gets one with the given fields.</summary>
    public XerRow Add(string fieldNames)
    {
        if (names.Length == 0)
            Define(["%F", .. fieldNames.Split(' ')]);
        added.Add(new XerRow(this, index: null, "%R" + new string('\t', names.Length - 1)));
        return added[^1];
    }

    /// <summary>The lines to add, each with the line that it goes before.</summary>
    public IEnumerable<(int Before, string Line)> Additions(int end)
    {
        string[] header = HasHeader || added.Count == 0 ? [] : [$"%T\t{name}", string.Join('\t', names)];
        // A row may run on over several lines, so new ones go straight after the header.
        return header.Concat(added.Select(row => row.ToString()))
            .Select(line => (HasHeader ? headerLine + 1 : end, line));
    }

    private void Define(string[] header)
    {
        names = header;
        for (var i = 1; i < header.Length; i++)
            fields.TryAdd(header[i], i);
    }
}
