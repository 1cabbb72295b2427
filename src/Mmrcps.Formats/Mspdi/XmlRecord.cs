using System.Globalization;
using System.Xml;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans;
using Mmrcps.Text;

namespace Mmrcps.Formats.Mspdi;

/// <summary>One task, resource or calendar: its fields, and the records within it.</summary>
internal sealed class XmlRecord(string name, Location location, Remarks remarks)
{
    // No field that is read is longer, so further pieces of a text are dropped.
    private const int LongestText = 2048;
    private readonly Dictionary<string, string> fields = [];
    private readonly List<XmlRecord> records = [];

    public string Name => name;

    public Location Location => location;

    public string this[string field] => fields.GetValueOrDefault(field, "");

    /// <summary>Reads the element that the reader is on, and leaves it on the element's end.</summary>
    public static XmlRecord Read(XmlReader xml, Remarks remarks)
    {
        var record = new XmlRecord(xml.LocalName, MspdiXml.PlaceOf(xml), remarks);
        var size = 0;
        record.ReadContent(xml, ref size);
        return record;
    }

    public void Add(string field, string value)
    {
        if (fields.Count >= FileLimits.Names)
            throw remarks.PastLimit(location, FileLimits.Names, "settings");
        fields[field] = value;
    }

    /// <summary>The records at a path of names.</summary>
    public IEnumerable<XmlRecord> All(params string[] path) =>
        path.Aggregate<string, IEnumerable<XmlRecord>>([this], (found, step) =>
            found.SelectMany(record => record.records).Where(record => record.Name == step));

    public bool Is(string field, bool usually = false) => this[field] switch
    {
        "1" or "true" => true,
        "0" or "false" => false,
        _ => usually,
    };

    public double? Number(string field) =>
        double.TryParse(this[field].Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && Math.Abs(number) < 1e17 ? number : Fault<double>(field, "a number");

    public int? Whole(string field) => Number(field) switch
    {
        null => null,
        { } number when Math.Abs(number) < int.MaxValue => (int)number,
        _ => Fault<int>(field, "a whole number"),
    };

    /// <summary>An amount that the file counts in hundredths.</summary>
    public double Money(string field) => (Number(field) ?? 0) / 100;

    public DateTime? Date(string field) => this[field] is "" or "NA" ? null
        : ClockText.Parse(this[field]) ?? Fault<DateTime>(field, "a date such as 2027-03-01T08:00:00");

    /// <summary>A length such as <c>PT8H0M0S</c>, in minutes.</summary>
    public int? Minutes(string field) =>
        MspdiXml.Minutes(this[field]) is <= FileLimits.Minutes and var minutes
            ? (int)Math.Round(minutes)
            : Fault<int>(field, "a likely duration such as PT8H0M0S");

    private string ReadContent(XmlReader xml, ref int size)
    {
        var (depth, text) = (xml.Depth, "");
        if (xml.IsEmptyElement)
            return text;
        while (MspdiXml.Read(xml) && xml.Depth > depth)
        {
            if (++size > FileLimits.RecordParts)
                throw remarks.PastLimit(location, FileLimits.RecordParts, "parts in one element");
            if (xml.NodeType != XmlNodeType.Element)
            {
                if (text.Length < LongestText && xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                    text += xml.Value;
            }
            // These may be most of a file, and say nothing that the dates and totals do not.
            else if (xml.LocalName is "TimephasedData" or "Baseline")
                MspdiXml.Skip(xml);
            else
            {
                var child = new XmlRecord(xml.LocalName, MspdiXml.PlaceOf(xml), remarks);
                var value = child.ReadContent(xml, ref size);
                if (child.fields.Count + child.records.Count > 0)
                    records.Add(child);
                else
                    fields[child.Name] = value.Trim();
            }
        }

        return text;
    }

    private T? Fault<T>(string field, string expected)
        where T : struct
    {
        if (this[field] != "")
            remarks.Fault(location, $"{Wording.Quote(this[field])} in {name}/{field} is not {expected}.");
        return null;
    }
}
