using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Mmrcps.Testing.Plans;

/// <summary>The records of MS Project's XML, read in the plainest way.</summary>
public static class MspdiDump
{
    public static XElement Load(byte[] file)
    {
        var text = new StreamReader(new MemoryStream(file), Encoding.UTF8).ReadToEnd().TrimStart();
        return XElement.Load(XmlReader.Create(new StringReader(text), new() { CheckCharacters = false }));
    }

    public static List<XElement> Records(this XElement project, string kind) =>
        [.. project.Elements(project.Name.Namespace + $"{kind}s").Elements().Where(one => one.Field("IsNull") != "1")];

    public static XElement Task(this XElement project, string name) =>
        project.Records("Task").Single(task => task.Field("Name") == name);

    public static string? Field(this XElement record, string field) =>
        record.Element(record.Name.Namespace + field)?.Value;

    public static double Number(this XElement record, string field) => record.Field(field) switch
    {
        ['P', 'T', ..] length when length.Split('T', 'H', 'M', 'S') is [_, var h, var m, var s, _] =>
            Parse(h) + (Parse(m) / 60) + (Parse(s) / 3600),
        var text => Parse(text),
    };

    /// <summary>The values of some fields, which are set apart by spaces, with bars between them.</summary>
    public static string Show(this XElement record, string fields) =>
        string.Join('|', fields.Split(' ').Select(record.Field));

    private static double Parse(string? text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : 0;
}
