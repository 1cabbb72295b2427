using System.Xml;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans;

namespace Mmrcps.Formats.Mspdi;

/// <summary>Reads the plan in MS Project's XML, one record at a time.</summary>
internal sealed class MspdiReader(
    ReadOnlyMemory<byte> file, ReadOptions options, MspdiContents contents, Remarks remarks)
{
    /// <param name="file">The XML.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="contents">Takes what a writer needs to know of the file.</param>
    /// <param name="remarks">Takes the faults and notes.</param>
    public static ToolPlan Read(
        ReadOnlyMemory<byte> file, ReadOptions options, MspdiContents contents, Remarks remarks) =>
        MspdiXml.Guarded(new MspdiReader(file, options, contents, remarks).ReadPlan);

    private ToolPlan ReadPlan()
    {
        // The parts may come in any order, and tasks need the calendars, so a first pass takes all but the bulk.
        var project = new XmlRecord("Project", 1, remarks);
        var calendars = new MspdiCalendars(project, remarks);
        List<XmlRecord> resources = [];
        foreach (var record in Records(project, "Calendar", "Resource", "OutlineCode", "ExtendedAttribute"))
        {
            if (record.Name == "Calendar")
                calendars.Add(record);
            else if (record.Name == "Resource")
                resources.Add(record);
            else
                contents.Codes.Add(record);
        }

        var plan = new ToolPlan(calendars.Own())
        {
            Cancellation = options.Cancellation,
            Name = project["Title"] != "" ? project["Title"] : Path.GetFileNameWithoutExtension(project["Name"]),
            ProgressRule = ProgressRule.Override,
            IsScheduledFromFinish = !project.Is("ScheduleFromStart", usually: true),
        };
        var tasks = new MspdiTasks(plan, project, calendars, contents.Codes, remarks);
        var assignments = new MspdiResources(plan, resources, calendars);
        foreach (var record in Records(null, "Task", "Assignment"))
        {
            if (record.Name == "Task")
                tasks.Add(record);
            else
                assignments.Add(record);
        }

        tasks.Finish(assignments);
        return plan;
    }

    // Gives the records of some kinds, and puts the project's own fields in its record.
    private IEnumerable<XmlRecord> Records(XmlRecord? project, params string[] kinds)
    {
        using var xml = MspdiXml.Open(file, options.Encoding);
        var (section, count) = ("", 0);
        while (MspdiXml.Read(xml))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if (xml is { Depth: 1, NodeType: XmlNodeType.Element })
                contents.AddPart(section = xml.LocalName);
            else if (xml is { Depth: 2, NodeType: XmlNodeType.Text or XmlNodeType.CDATA })
                project?.Add(section, xml.Value.Trim());
            else if (xml is { Depth: 2, NodeType: XmlNodeType.Element } && kinds.Contains(xml.LocalName)
                && section == $"{xml.LocalName}s")
            {
                if (++count > FileLimits.Links)
                    throw remarks.Fatal(
                        new Location(MspdiXml.LineOf(xml)),
                        $"This is past the limit of {FileLimits.Links:N0} records.");
                var record = XmlRecord.Read(xml, remarks);
                contents.Add(record);
                yield return record;
            }
        }
    }
}
