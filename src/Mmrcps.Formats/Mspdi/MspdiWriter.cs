using System.Text;
using System.Xml;
using System.Xml.Linq;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Plans.Export;

namespace Mmrcps.Formats.Mspdi;

/// <summary>
/// Copies MS Project's XML, which may be empty, with a revision put into it. What that does not change is not touched.
/// </summary>
internal sealed class MspdiWriter
{
    private const int LongestTitle = 255;

    // This is the field Text1.
    private const string IdField = "188743731";

    private readonly PlanRevision revision;
    private readonly XmlReader input;
    private readonly XmlWriter output;
    private readonly Dictionary<string, object?> settings = [];

    // Each turns the records that the file has in a list into those that it is to have.
    private readonly Dictionary<string, Func<IEnumerable<XElement>, IEnumerable<XElement>>> lists = [];
    private string? indent;

    private MspdiWriter(MspdiContents contents, PlanRevision revision, XmlReader input, XmlWriter output)
    {
        (this.revision, this.input, this.output) = (revision, input, output);
        var xml = XNamespace.Get(input.NamespaceURI);
        var names = new ToolNames(revision.Notes);
        var totals = new MspdiTotals(revision);
        var calendars = new MspdiCalendarWriter(contents, revision, names, xml);
        var codes = new MspdiCodeWriter(contents.Codes, revision, names, xml);
        var tasks = new MspdiTaskWriter(revision, names, calendars, codes, totals, xml);
        tasks.Number(contents, revision.IsNew ? IdField : contents.Codes.IdField);
        var resources = new MspdiResourceWriter(contents, revision, names, totals, xml);
        var fields = codes.NewFields.ToList();
        if (revision.IsNew)
            fields.Insert(0, xml.Record(
                "ExtendedAttribute", ("FieldID", IdField), ("FieldName", "Text1"), ("Alias", MspdiCodes.IdAlias)));

        AddSettings(calendars, names);
        if (codes.HasNewValues)
            lists["OutlineCodes"] = codes.Tables;
        if (fields.Count > 0)
            lists["ExtendedAttributes"] = records => records.Concat(fields);
        if (calendars.Added.Count > 0)
            lists["Calendars"] = records => records.Concat(calendars.Added);
        lists["Tasks"] = tasks.Tasks;
        lists["Resources"] = resources.Resources;
        lists["Assignments"] = resources.Assignments;
    }

    public static byte[] Empty => Encoding.UTF8.GetBytes($"<Project xmlns=\"{MspdiXml.Namespace}\"/>");

    /// <param name="file">The one that the revision's plan was read from, or an empty one.</param>
    /// <param name="encodingName">That file's, if it was named.</param>
    /// <param name="contents">What it has.</param>
    /// <param name="revision">It takes the notes, and its new tasks and resources get their keys.</param>
    /// <param name="stream">Takes the file.</param>
    public static void Write(
        ReadOnlyMemory<byte> file, string? encodingName, MspdiContents contents, PlanRevision revision, Stream stream)
    {
        using var input = MspdiXml.Open(file, encodingName);
        using var output = XmlWriter.Create(stream, new()
        {
            Encoding = new UTF8Encoding(false),
            CheckCharacters = false,
            Indent = revision.IsNew,
            NewLineChars = "\r\n",
        });
        new MspdiWriter(contents, revision, input, output).Copy(contents);
    }

    private void AddSettings(MspdiCalendarWriter calendars, ToolNames names)
    {
        var (plan, edits) = (revision.Plan, revision.Edits);
        // The finish date is a result, except in a project that is scheduled from its finish.
        if (!plan.IsScheduledFromFinish)
            settings["FinishDate"] = revision.Finish;
        if (edits.HasFlag(PlanEdits.Name))
            settings["Title"] = names.Name(plan.Name, LongestTitle, plan.Name);
        if (edits.HasFlag(PlanEdits.Start))
            settings["StartDate"] = plan.Start;
        if (edits.HasFlag(PlanEdits.Status) && plan.Status is not null)
            settings["StatusDate"] = plan.Status;
        if (edits.HasFlag(PlanEdits.Calendar))
            settings["CalendarUID"] = calendars.UidOf(plan.Calendar);
        if (!revision.IsNew)
            return;

        var day = plan.Calendar.Week.MaxBy(Shift.Length)!;
        (string, object)[] usual =
        [
            ("SaveVersion", 14), ("Name", settings["Title"]!), ("ScheduleFromStart", true), ("CurrencyDigits", 2),
            ("CurrencySymbol", "$"), ("CurrencyCode", "USD"),
            ("DefaultStartTime", MspdiCalendarWriter.Time(day[0].From)),
            ("DefaultFinishTime", MspdiCalendarWriter.Time(day[^1].Until)), ("MinutesPerDay", plan.Calendar.DayMinutes),
            ("MinutesPerWeek", plan.Calendar.Week.Sum(Shift.Length)), ("DaysPerMonth", 20),
            ("DurationFormat", MspdiNumbers.DayFormat), ("HonorConstraints", false), ("NewTasksAreManual", false),
        ];
        foreach (var (name, value) in usual)
            settings[name] = value;
    }

    private void Copy(MspdiContents contents)
    {
        var (space, isEmpty) = (input.NamespaceURI, input.IsEmptyElement);
        var missing = new Queue<string>(settings.Keys.Concat(lists.Keys).Except(contents.Parts).OrderBy(PlaceOf));
        output.WriteStartDocument(standalone: true);
        if (!revision.IsNew)
            output.WriteWhitespace("\n");
        output.WriteStartElement(input.Prefix, input.LocalName, space);
        output.WriteAttributes(input, defattr: false);
        for (input.Read(); !isEmpty && input.Depth > 0;)
        {
            var name = input.NodeType == XmlNodeType.Element ? input.LocalName : "";
            while (missing.TryPeek(out var next) && PlaceOf(next) < PlaceOf(name))
                WritePart(missing.Dequeue(), space, []);
            if (!settings.ContainsKey(name) && !lists.ContainsKey(name))
                output.WriteNode(input, defattr: false);
            else
                WritePart(name, space, Records());
        }

        while (missing.TryDequeue(out var name))
            WritePart(name, space, []);
        output.WriteEndElement();

        static int? PlaceOf(string part) => MspdiSchema.PlaceOf("Project", part);
    }

    private void WritePart(string name, string space, IEnumerable<XElement> records)
    {
        indent = null;
        output.WriteStartElement(name, space);
        // A list that a file has twice gets its additions once.
        foreach (var record in lists.Remove(name, out var revise) ? revise(records) : records)
        {
            revision.Plan.Cancellation.ThrowIfCancellationRequested();
            if (indent is not null)
                output.WriteWhitespace(indent);
            record.WriteTo(output);
        }

        if (settings.TryGetValue(name, out var value))
            output.WriteString(MspdiFields.Text(value));
        else if (indent is not null)
        {
            // Records are two levels in, so the end tag of their list has half their indent.
            var width = indent.Length - indent.LastIndexOf('\n') - 1;
            output.WriteWhitespace(indent[..^(width / 2)]);
        }
        output.WriteEndElement();
    }

    // Gives the records in the element that the input is on, and moves past it.
    private IEnumerable<XElement> Records()
    {
        var isEmpty = input.IsEmptyElement;
        for (input.Read(); !isEmpty && input.Depth > 1;)
        {
            if (input.NodeType == XmlNodeType.Element)
            {
                yield return (XElement)XNode.ReadFrom(input);
                continue;
            }

            indent ??= input.NodeType == XmlNodeType.Whitespace ? input.Value : null;
            input.Read();
        }

        if (!isEmpty)
            input.Read();
    }
}
