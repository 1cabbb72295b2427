using System.Xml;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans;

namespace Mmrcps.Formats.Mspdi;

/// <summary>Reads the plan in MS Project's XML, one record at a time.</summary>
internal static class MspdiReader
{
    public static ToolPlan Read(ReadOnlyMemory<byte> file, string? encodingName, Remarks remarks) =>
        MspdiXml.Guarded(() => ReadPlan(file, encodingName, remarks));

    private static ToolPlan ReadPlan(ReadOnlyMemory<byte> file, string? encodingName, Remarks remarks)
    {
        // The parts may come in any order, and tasks need the calendars, so a first pass takes all but the bulk.
        var project = new XmlRecord("Project", 1, remarks);
        var calendars = new MspdiCalendars(project, remarks);
        List<XmlRecord> resources = [];
        foreach (var record in Records(file, encodingName, remarks, project, "Calendar", "Resource"))
        {
            if (record.Name == "Calendar")
                calendars.Add(record);
            else
                resources.Add(record);
        }

        var plan = new ToolPlan(calendars.Own())
        {
            Name = project["Title"] != "" ? project["Title"] : Path.GetFileNameWithoutExtension(project["Name"]),
            OverridesProgress = true,
        };
        var tasks = new MspdiTasks(plan, project, calendars, remarks);
        var assignments = new MspdiResources(plan, resources, calendars, remarks);
        foreach (var record in Records(file, encodingName, remarks, null, "Task", "Assignment"))
        {
            if (record.Name == "Task")
                tasks.Add(record);
            else
                assignments.Add(record);
        }

        tasks.Finish(assignments);
        return plan;
    }

    // Gives the records of two kinds, and puts the project's own fields in its record.
    private static IEnumerable<XmlRecord> Records(
        ReadOnlyMemory<byte> file, string? encodingName, Remarks remarks, XmlRecord? project, params string[] kinds)
    {
        using var xml = MspdiXml.Open(file, encodingName);
        var (section, count) = ("", 0);
        while (MspdiXml.Read(xml))
        {
            if (xml is { Depth: 1, NodeType: XmlNodeType.Element })
                section = xml.LocalName;
            else if (xml is { Depth: 2, NodeType: XmlNodeType.Text or XmlNodeType.CDATA })
                project?.Add(section, xml.Value.Trim());
            else if (xml is { Depth: 2, NodeType: XmlNodeType.Element } && kinds.Contains(xml.LocalName)
                && section == $"{xml.LocalName}s")
            {
                yield return ++count <= FileLimits.Links
                    ? XmlRecord.Read(xml, remarks)
                    : throw remarks.Fatal(
                        new Location(MspdiXml.LineOf(xml)),
                        $"This is past the limit of {FileLimits.Links:N0} records.");
            }
        }
    }
}
