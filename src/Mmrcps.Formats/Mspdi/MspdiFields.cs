using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace Mmrcps.Formats.Mspdi;

/// <summary>Makes records, and gets and sets their fields.</summary>
internal static class MspdiFields
{
    public static string Text(object? value) => value switch
    {
        DateTime time => time.ToString("s", CultureInfo.InvariantCulture),
        double number => Math.Round(number, 6) == 0 ? "0" : number.ToString("0.######", CultureInfo.InvariantCulture),
        bool flag => flag ? "1" : "0",
        // XML 1.0 has no way to write most control characters.
        string text => string.Concat(text.Select(c => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c) ? c : ' ')),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>
    /// Makes a record, leaving out the fields that are null. A field may be a record, or a list of them.
    /// </summary>
    public static XElement Record(this XNamespace names, string name, params (string Field, object? Value)[] fields) =>
        new(names + name, fields.Select(field => field.Value switch
        {
            null => null,
            XElement record => record,
            IEnumerable<XElement> records => records.Any() ? new XElement(names + field.Field, records) : null,
            var value => new XElement(names + field.Field, Text(value)),
        }));

    public static string Get(this XElement record, string field) =>
        record.Element(record.Name.Namespace + field)?.Value.Trim() ?? "";

    public static IEnumerable<XElement> All(this XElement record, string field) =>
        record.Elements(record.Name.Namespace + field);

    public static IEnumerable<XElement> Timephased(this XElement record, string type) =>
        record.All("TimephasedData").Where(data => data.Get("Type") == type);

    /// <summary>Sets a field, or with null takes it out.</summary>
    public static XElement Set(this XElement record, string field, object? value)
    {
        var name = record.Name.Namespace + field;
        if (value is not null && record.Element(name) is null)
            return record.Insert(new XElement(name, Text(value)));
        record.SetElementValue(name, value is null ? null : Text(value));
        return record;
    }

    /// <summary>Puts a field or a record in its place, after any others of its name.</summary>
    public static XElement Insert(this XElement record, XElement field)
    {
        var kind = record.Name.LocalName;
        var place = MspdiSchema.PlaceOf(kind, field.Name.LocalName);
        var before = record.Elements().LastOrDefault(one => MspdiSchema.PlaceOf(kind, one.Name.LocalName) <= place);
        if (before is null)
            record.AddFirst(field);
        else if (before.NextNode is null)
            record.Add(field);
        else
            before.AddAfterSelf(field);
        return record;
    }

    /// <summary>Sets fields to one value, but skips any that the record lacks.</summary>
    public static XElement Update(this XElement record, object value, params string[] fields)
    {
        foreach (var field in fields.Where(field => record.Get(field) != ""))
            record.Set(field, value);
        return record;
    }

    public static double Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number) ? number : 0;
}
