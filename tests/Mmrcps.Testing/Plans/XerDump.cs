using System.Globalization;
using System.Text;

namespace Mmrcps.Testing.Plans;

/// <summary>The tables of an XER file, read in the plainest way.</summary>
public sealed class XerDump
{
    private readonly OrderedDictionary<string, List<DumpRow>> tables = [];

    public XerDump(byte[] file)
    {
        var encoding = System.Text.Unicode.Utf8.IsValid(file) ? Encoding.UTF8 : Encoding.Latin1;
        var (table, fields) = ("", Array.Empty<string>());
        foreach (var line in new StreamReader(new MemoryStream(file), encoding).ReadToEnd().Split('\n'))
        {
            var cells = line.TrimEnd('\r').Split('\t');
            if (cells is ["%T", var name, ..])
                tables.TryAdd(table = name, []);
            else if (cells[0] == "%F")
                fields = cells;
            else if (cells[0] == "%R")
                this[table].Add(new(fields, cells));
        }
    }

    public IEnumerable<string> Tables => tables.Keys;

    public List<DumpRow> this[string table] => tables.GetValueOrDefault(table) ?? [];

    public DumpRow Task(string code) => this["TASK"].Single(row => row["task_code"] == code);

    /// <summary>The rows of a table that belong to an activity.</summary>
    public List<DumpRow> Of(string code, string table) =>
        this[table].FindAll(row => row["task_id"] == Task(code)["task_id"]);
}

public sealed record DumpRow(string[] Fields, string[] Cells)
{
    /// <summary>Null if the table has no such field.</summary>
    public string? this[string field] =>
        Array.IndexOf(Fields, field) is > 0 and var i ? Cells.ElementAtOrDefault(i) ?? "" : null;

    public double Number(string field) =>
        double.TryParse(this[field]?.Replace(',', '.'), CultureInfo.InvariantCulture, out var number) ? number : 0;

    /// <summary>The values of some fields, which are set apart by spaces, with bars between them.</summary>
    public string Show(string fields) => string.Join('|', fields.Split(' ').Select(field => this[field]));
}
