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
        // The parts may come in any order, and tasks need the calendars, so tasks wait for a second pass.
        var project = new XmlRecord("Project", new Location(1), remarks);
        var calendars = new MspdiCalendarReader(project, remarks);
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
        var tasks = new MspdiTaskReader(plan, project, calendars, contents.Codes, remarks);
        var assignments = new MspdiResourceReader(plan, resources, calendars);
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
        var quota = new Quota(FileLimits.Links, "records", remarks);
        var section = "";
        while (MspdiXml.Read(xml))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if (xml is { Depth: 1, NodeType: XmlNodeType.Element })
            {
                section = xml.LocalName;
                contents.AddPart(section);
            }
            else if (xml is { Depth: 2, NodeType: XmlNodeType.Text or XmlNodeType.CDATA })
                project?.Add(section, xml.Value.Trim());
            else if (xml is { Depth: 2, NodeType: XmlNodeType.Element } && kinds.Contains(xml.LocalName)
                && section == $"{xml.LocalName}s")
            {
                quota.Take(1, MspdiXml.PlaceOf(xml));
                var record = XmlRecord.Read(xml, remarks);
                contents.Add(record);
                yield return record;
            }
        }
    }
}
