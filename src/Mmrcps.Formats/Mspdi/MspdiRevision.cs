using System.Text;
using System.Xml;
using System.Xml.Linq;
using Mmrcps.Formats.Plans;
using static Mmrcps.Formats.Mspdi.MspdiFields;

namespace Mmrcps.Formats.Mspdi;

/// <summary>
/// Copies MS Project's XML with a schedule put into it. What the schedule does not change is not touched.
/// </summary>
internal sealed class MspdiRevision(PlanRevision revision)
{
    private readonly Dictionary<string, TaskRevision> changed =
        revision.Tasks.Values.Where(task => task.IsChanged).ToDictionary(task => task.Task.Key);

    public static XmlWriter Writer(Stream stream, bool indents) => XmlWriter.Create(
        stream,
        new XmlWriterSettings
        {
            Encoding = new UTF8Encoding(false),
            CheckCharacters = false,
            Indent = indents,
            NewLineChars = "\r\n",
        });

    /// <summary>Gives a task its dates, durations, progress, cost and hold.</summary>
    public static void Revise(XElement record, TaskRevision task)
    {
        var (before, calendar) = (task.Task, task.Task.Calendar);
        var done = task.HasBegun
            ? Math.Max(0, calendar.Between(task.Start, task.HasFinished ? task.Finish : task.Resume))
            : 0;
        done = task.HasBegun && !task.HasFinished
            ? Math.Min(done, Math.Max(task.Duration - task.Remaining, Math.Min(done, 1)))
            : done;
        if (task.IsMoved || task.HasNewProgress || task.Duration != before.Duration)
        {
            record.Set("Start", task.Start).Set("Finish", task.Finish);
            record.Update(_ => task.Start, "ManualStart", "EarlyStart");
            record.Update(_ => task.Finish, "ManualFinish", "EarlyFinish");
            var length =
                MspdiXml.Length(before.IsActivity ? done + task.Remaining : calendar.Between(task.Start, task.Finish));
            if (!task.HasBegun || task.HasNewProgress)
                record.Set("Duration", length).Update(_ => length, "ManualDuration");
            if (before.IsActivity)
                record.Set("RemainingDuration", MspdiXml.Length(task.Remaining));
            if (task is { HasBegun: true, HasFinished: false })
                record.Set("Resume", task.Resume);
        }

        if (task is { HasNewProgress: true, HasBegun: true })
        {
            var percent = task.HasFinished ? 100 : Math.Min(99, 100 * done / Math.Max(1, done + task.Remaining));
            record.Set("ActualStart", task.Start).Set("ActualFinish", task.HasFinished ? task.Finish : null)
                .Set("ActualDuration", MspdiXml.Length(done)).Set("PercentComplete", percent)
                .Set("Stop", task.HasFinished ? task.Finish : calendar.Add(task.Start, done));
        }

        if (task.ExtraCost != 0)
            record.Set("FixedCost", Number(record.Get("FixedCost")) + (100 * task.ExtraCost));
        if (task.CostChange != 0)
            record.Update(cost => Number(cost) + (100 * task.CostChange), "Cost", "RemainingCost");
        if (task is { IsHeld: true, HasBegun: false })
            Hold(record, task);
    }

    public void Write(ReadOnlyMemory<byte> file, string? encodingName, Stream stream)
    {
        using var xml = MspdiXml.Open(file, encodingName);
        using var output = Writer(stream, indents: false);
        output.WriteStartDocument(standalone: true);
        output.WriteWhitespace("\n");
        var needsStatus = revision.HasNewStatus;
        while (!xml.EOF)
        {
            var (name, isElement) = (xml.LocalName, xml.NodeType == XmlNodeType.Element);
            if (isElement && xml.Depth == 1 && needsStatus
                && name is "StatusDate" or "CurrentDate" or "Calendars" or "Tasks")
            {
                output.WriteElementString("StatusDate", xml.NamespaceURI, MspdiFields.Text(revision.Status));
                needsStatus = false;
            }

            if (isElement
                && (xml.Depth == 0 || (xml.Depth == 1 && name is "Tasks" or "Assignments" && !xml.IsEmptyElement)))
            {
                output.WriteStartElement(xml.Prefix, name, xml.NamespaceURI);
                output.WriteAttributes(xml, defattr: false);
                xml.Read();
            }
            else if (isElement && (xml.Depth, name) is (2, "Task" or "Assignment") or (1, "FinishDate" or "StatusDate"))
                Revised((XElement)XNode.ReadFrom(xml))?.WriteTo(output);
            else
                output.WriteNode(xml, defattr: false);
        }
    }

    // There is room for one constraint. A latest finish that gives way goes on as the task's deadline.
    private static void Hold(XElement record, TaskRevision task)
    {
        if (record.Get("ConstraintType") is "2" or "3" or "5" or "7")
        {
            var latest = task.Task.LatestStart is { } start
                ? task.Task.Calendar.Add(start, task.Duration)
                : default(DateTime?);
            record.Set("Deadline", ToolTask.Earlier(task.Task.LatestFinish, latest));
        }

        record.Set("ConstraintType", 4).Set("ConstraintDate", task.Start).Update(_ => 0, "LevelingDelay");
    }

    private XElement? Revised(XElement record)
    {
        var kind = record.Name.LocalName;
        if (kind == "StatusDate")
            return revision.HasNewStatus ? null : record;
        if (kind == "FinishDate")
            record.Value = revision.Plan.MustFinish is null ? MspdiFields.Text(revision.Finish) : record.Value;
        else if (changed.TryGetValue(record.Get(kind == "Task" ? "UID" : "TaskUID"), out var task)
            && record.Get("IsNull") != "1")
        {
            if (kind == "Task")
                Revise(record, task);
            else if (task.Assignments.GetValueOrDefault(record.Get("UID"), AssignmentRevision.Same) is { } factors)
                Revise(record, task, factors);
            else
                return null;
            if (task.IsMoved)
                DropPlannedWork(record);
        }

        return record;
    }

    // MS Project works a task's duration out from its assignments, so they must tell the same story.
    private static void Revise(XElement record, TaskRevision task, AssignmentRevision factors)
    {
        if (factors != AssignmentRevision.Same)
        {
            record.Update(units => Number(units) * factors.Units, "Units");
            record.Update(
                work => MspdiXml.Length((MspdiXml.Minutes(work) ?? 0) * factors.Work),
                "Work",
                "RegularWork",
                "RemainingWork");
            record.Update(cost => Number(cost) * factors.Cost, "Cost", "RemainingCost");
        }

        if (!task.IsMoved || record.Get("ActualFinish") != "")
            return;
        record.Update(_ => task.Finish, "Finish");
        record.Update(_ => task.Resume, "Resume");
        if (task.HasBegun)
            return;
        record.Update(_ => task.Start, "Start", "Stop");
        if (Number(record.Get("WorkContour")) + Number(record.Get("Delay")) + Number(record.Get("LevelingDelay")) > 0)
        {
            // The work is now even over the whole task.
            record.Update(_ => 0, "WorkContour", "Delay", "LevelingDelay");
            var resource = task.Task.Assignments.Find(one => one.Key == record.Get("UID"))?.Resource;
            if (MspdiXml.Minutes(record.Get("Work")) is > 0 and var work && task.Duration > 0
                && resource is not { IsMaterial: true })
                record.Set("Units", work / task.Duration);
        }
    }

    // Type 1 is the remaining work by day, which would pull the task back. Actual work and baselines stay.
    private static void DropPlannedWork(XElement record) =>
        record.Elements(record.Name.Namespace + "TimephasedData").Where(data => data.Get("Type") == "1").Remove();
}
