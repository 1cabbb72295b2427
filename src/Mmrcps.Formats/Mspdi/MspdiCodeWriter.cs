using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Plans.Export;

namespace Mmrcps.Formats.Mspdi;

/// <summary>Writes tasks' codes as outline codes, with the definitions and the values that the file lacks.</summary>
internal sealed class MspdiCodeWriter
{
    private const int LongestAlias = 50;
    private const int LongestValue = 255;
    private const int TextValue = 21;
    private const int AnyCharacters = 3;

    private readonly MspdiCodes known;
    private readonly XNamespace xml;
    private readonly Dictionary<string, Code?> codes = [];

    public MspdiCodeWriter(MspdiCodes known, PlanRevision revision, ToolNames names, XNamespace xml)
    {
        (this.known, this.xml) = (known, xml);
        var free = new Queue<string>(MspdiCodes.Fields.Where(field => !known.Defined.ContainsKey(field)));
        var aliases = ToolNames.Taken(known.Defined.Values.Select(code => code.Name));
        var lastId = (long)known.Tables.SelectMany(table => table.All("Values", "Value"))
            .Select(value => Math.Min(MspdiFields.Number(value["ValueID"]), int.MaxValue / 2)).DefaultIfEmpty().Max();
        foreach (var (name, value) in revision.Plan.Tasks.Where(IsEdited).SelectMany(task => task.Codes))
        {
            if (!codes.TryGetValue(name, out var code))
                code = codes[name] = Find(name) ?? (free.TryDequeue(out var field) ? New(field, name) : null);
            if (code is null)
                revision.Notes.Add("MS Project has room for ten outline codes, so these are left out", name);
            else if (code.Values.TryAdd(value, ($"{lastId + 1}", GuidOf($"{code.Guid} {value}"))))
                code.Added.Add((value, names.Name(value, LongestValue, value), ++lastId));
        }

        Code New(string field, string name) =>
            new(field, -1, GuidOf($"{field} {name}")) { Alias = names.Code(name, LongestAlias, aliases) };
    }

    public IEnumerable<XElement> NewFields => Used.Where(code => code.Alias is not null).Select(code => xml.Record(
        "ExtendedAttribute", ("FieldID", code.Field), ("FieldName", NameOf(code)), ("Alias", code.Alias),
        ("Ltuid", code.Guid)));

    public bool HasNewValues => Used.Any(code => code.Added.Count > 0);

    private IEnumerable<Code> Used => codes.Values.OfType<Code>();

    /// <summary>The file's lists of values with what is added to them, and then the new lists.</summary>
    public IEnumerable<XElement> Tables(IEnumerable<XElement> records)
    {
        foreach (var (i, record) in records.Index())
        {
            foreach (var code in Used.Where(code => code.Table == i && code.Added.Count > 0))
            {
                if (!record.All("Values").Any())
                    record.Insert(new XElement(xml + "Values"));
                record.All("Values").First().Add(Values(code));
            }

            yield return record;
        }

        foreach (var code in Used.Where(code => code.Table < 0))
        {
            // A value may not hold the sign that sets the levels of its code apart.
            var separator = "./-+|~^".FirstOrDefault(sign => !code.Values.Keys.Any(value => value.Contains(sign)), '.');
            var mask =
                xml.Record("Mask", ("Level", 1), ("Type", AnyCharacters), ("Length", 0), ("Separator", $"{separator}"));
            yield return xml.Record(
                "OutlineCode", ("Guid", code.Guid), ("FieldID", code.Field), ("FieldName", NameOf(code)),
                ("Alias", code.Alias), ("Values", Values(code)), ("Enterprise", false), ("Masks", new[] { mask }));
        }
    }

    public void Revise(XElement record, ToolTask task)
    {
        if (!IsEdited(task))
            return;
        record.All("OutlineCode").Remove();
        record.All("ExtendedAttribute").Where(one => MspdiCodes.Fields.Contains(one.Get("FieldID"))).Remove();
        foreach (var (name, value) in task.Codes.Where(code => codes[code.Key] is not null))
        {
            var (id, guid) = codes[name]!.Values[value];
            record.Insert(
                xml.Record("OutlineCode", ("FieldID", codes[name]!.Field), ("ValueID", id), ("ValueGUID", guid)));
        }
    }

    private static bool IsEdited(ToolTask task) => task.Edits.HasFlag(TaskEdits.Codes);

    private static string NameOf(Code code) => $"Outline Code{Array.IndexOf(MspdiCodes.Fields, code.Field) + 1}";

    // A GUID is made from a hash, so that the same plan always gives the same file.
    private static string GuidOf(string text) =>
        new Guid(SHA256.HashData(Encoding.UTF8.GetBytes(text)).AsSpan(0, 16)).ToString().ToUpperInvariant();

    private Code? Find(string name)
    {
        var (field, (_, place)) = known.Defined.FirstOrDefault(one => known.NameOf(one.Key) == name
            && (MspdiCodes.Fields.Contains(one.Key) || one.Value.Table >= 0));
        if (field is null)
            return null;
        var table = known.Tables.ElementAtOrDefault(place);
        var code = new Code(field, place, table?["Guid"] ?? GuidOf($"{field} {name}"));
        foreach (var value in table?.All("Values", "Value") ?? [])
            code.Values.TryAdd(
                known.PathOf(value["ValueID"]), (value["ValueID"], value["FieldGUID"] is [_, ..] guid ? guid : null));
        return code;
    }

    private IEnumerable<XElement> Values(Code code) => code.Added.Select(one => xml.Record(
        "Value", ("ValueID", one.Id), ("FieldGUID", code.Values[one.Value].Guid), ("Type", TextValue),
        ("ParentValueID", 0), ("Value", one.Text)));

    /// <summary>An outline code that some task is given.</summary>
    /// <param name="Field">The number of its field.</param>
    /// <param name="Table">The place of its list of values in the file, or -1.</param>
    /// <param name="Guid">The GUID of its list of values.</param>
    private sealed record Code(string Field, int Table, string Guid)
    {
        /// <summary>Set if the file does not define its field.</summary>
        public string? Alias { get; init; }

        public Dictionary<string, (string Id, string? Guid)> Values { get; } = [];

        public List<(string Value, string Text, long Id)> Added { get; } = [];
    }
}
