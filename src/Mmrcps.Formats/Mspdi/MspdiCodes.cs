using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Plans.Import;

namespace Mmrcps.Formats.Mspdi;

/// <summary>
/// Reads outline codes. A code is known by its alias, and a value by its path, as MS Project shows them.
/// </summary>
internal sealed class MspdiCodes
{
    /// <summary>What a new file calls the field of text that keeps each activity's id.</summary>
    public const string IdAlias = "Activity ID";

    private readonly List<XmlRecord> fields = [];
    private readonly Dictionary<string, (string Text, string Separator, string Parent)> values = [];

    /// <summary>The fields of a task's ten outline codes.</summary>
    public static string[] Fields { get; } = [.. Enumerable.Range(0, 10).Select(i => $"{188_744_096 + (2 * i)}")];

    /// <summary>The lists of values, in the file's order. Other fields and resources may have some too.</summary>
    public List<XmlRecord> Tables { get; } = [];

    public string? IdField => fields.Find(one => one["Alias"] == IdAlias)?["FieldID"];

    /// <summary>The codes that the file defines, by their fields. A table's place is -1 if it has none.</summary>
    public Dictionary<string, (string Name, int Table)> Defined => field ??= Define();

    /// <summary>Takes the definition of a field, or a list of values.</summary>
    public void Add(XmlRecord record)
    {
        (record.Name == "OutlineCode" ? Tables : fields).Add(record);
        var separators = record.All("Masks", "Mask").Select(mask => mask["Separator"]).ToList();
        Dictionary<string, int> levels = [];
        foreach (var value in record.All("Values", "Value"))
        {
            var level = levels[value["ValueID"]] = levels.GetValueOrDefault(value["ParentValueID"], -1) + 1;
            var separator = separators.ElementAtOrDefault(level - 1) is [_, ..] stated ? stated : ".";
            values.TryAdd(value["ValueID"], (value["Value"], separator, level > 0 ? value["ParentValueID"] : ""));
        }
    }

    public string PathOf(string valueId) =>
        CodePath.Of(valueId, id => values.TryGetValue(id, out var one) ? one : null);

    public void Read(XmlRecord record, ToolTask task)
    {
        foreach (var code in record.All("OutlineCode"))
            Add(code["FieldID"], PathOf(code["ValueID"]));
        // Other programs write a code as they do any custom field.
        foreach (var code in record.All("ExtendedAttribute").Where(code => Fields.Contains(code["FieldID"])))
        {
            var path = code["ValueGUID"] == "" ? "" : PathOf(code["Value"]);
            Add(code["FieldID"], path == "" ? code["Value"] : path);
        }

        void Add(string field, string value)
        {
            if (value != "")
                task.Codes.TryAdd(NameOf(field), value);
        }
    }

    public string NameOf(string field)
    {
        if (Defined.GetValueOrDefault(field).Name is [_, ..] name)
            return name;
        return Array.IndexOf(Fields, field) is >= 0 and var i ? $"Outline Code{i + 1}" : $"Field {field}";
    }

    // Since 2007 a field has the names and points at its table. Before that, the table had them.
    private Dictionary<string, (string, int)> Define()
    {
        var places = Tables.Index().ToLookup(table => table.Item["Guid"], table => table.Index);
        var own = Tables.Select((table, i) => (Record: table, Table: i));
        var pointing = fields.Select(
            one => (Record: one, Table: one["Ltuid"] == "" ? -1 : places[one["Ltuid"]].FirstOrDefault(-1)));
        return pointing.Concat(own).GroupBy(one => one.Record["FieldID"]).ToDictionary(
            same => same.Key,
            same => (
                same.Select(one => one.Record["Alias"]).Concat(same.Select(one => one.Record["FieldName"]))
                    .FirstOrDefault(name => name != "", ""),
                same.Max(one => one.Table)));
    }
}
