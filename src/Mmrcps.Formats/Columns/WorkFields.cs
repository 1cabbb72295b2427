using Google.Protobuf.Collections;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Values;
using Mmrcps.V1;
using static Mmrcps.Formats.Columns.Fields;

namespace Mmrcps.Formats.Columns;

/// <summary>The faster modes of one that can be crashed, each with its id, its duration and its whole cost.</summary>
internal sealed record CrashSteps(IEnumerable<(string Id, int Duration, double Cost)> Modes);

/// <summary>The fields of activities, modes and links that <see cref="Fields"/> does not cover.</summary>
internal static class WorkFields
{
    public static SheetField ActivityId { get; } = On<Activity>(
        "id", null, (activity, writer) => writer.IdOf(activity));

    // Without quotes, 'None' is how MS Project says that a task has no calendar.
    public static SheetField CalendarId { get; } = Of<string>(
        "calendar_id",
        (_, entry, context) => entry.Cell.Text == "None" ? "" : context.Reader.Id(entry.Cell),
        (id, _, _) => id == "None" ? CellText.Quote(id) : IdText.Plain(id));

    public static SheetField Code { get; } = new(
        ["codes"],
        (row, entry, context) => ((Activity)row.Message).Codes[row.Key] = context.Reader.Id(entry.Cell),
        (row, _) => IdText.Plain(((Activity)row.Message).Codes.GetValueOrDefault(row.Key, "")));

    /// <summary>Says that work has begun, where no other column shows it.</summary>
    public static SheetField Begun { get; } = On<Activity>(
        "progress",
        (activity, entry, context) => activity.Progress ??= context.Reader.Flag(entry.Cell) is true ? new() : null,
        (activity, _) => activity.Progress is
        {
            HasActualStart: false, ActualStartDate: "", HasActualFinish: false, ActualFinishDate: "",
            PercentComplete: 0,
        } ? "yes" : null);

    public static SheetField Demand { get; } = new(
        ["demands"],
        (row, entry, context) => context.Demands.Read(DemandsOf(row), row.Key, entry),
        (row, writer) => DemandsOf(row).TryGetValue(row.Key, out var units)
            ? CellWriter.Units(writer.Resources[row.Key], units)
            : null);

    /// <summary>All of a mode's demands in one cell: <c>crew[2], fitter[50%]</c>.</summary>
    public static SheetField DemandList { get; } = On<Mode>(
        "demands",
        (mode, entry, context) => context.Demands.ReadList(mode, entry.Cell),
        (mode, writer) => string.Join(", ", mode.Demands.Select(demand =>
            $"{(demand.Key.All(char.IsLetterOrDigit) ? demand.Key : CellText.Quote(demand.Key))}"
            + $"[{CellWriter.Units(writer.Resources[demand.Key], demand.Value)}]")));

    /// <summary>Adds a copy of the row's mode for each step.</summary>
    public static SheetField Steps { get; } = new(
        [],
        (row, entry, context) =>
        {
            foreach (var step in ((CrashSteps)entry.Cell.Value!).Modes)
            {
                var mode = ((Mode)row.Message).Clone();
                (mode.Id, mode.Duration, mode.FixedCost) = step;
                ((Activity)row.Owner!).Modes.Add(mode);
            }
        },
        (_, _) => null);

    /// <summary>A list of links is read once all ids are known, and not with its row.</summary>
    public static SheetField Predecessors { get; } = new(
        ["predecessors", "links"],
        null,
        (row, writer) => row.Message is Activity activity ? writer.Links.Of(activity.Predecessors, activity.Links)
            : writer.Links.Of(((Group)row.Message).Predecessors, ((Group)row.Message).Links));

    public static SheetField Spans { get; } = On<Group>(
        "spans",
        (group, entry, context) => group.Spans.Add(context.Links.Read(entry.Cell, context.Reader).Select(tie => new Link
        {
            Predecessor = tie.Id,
            Type = tie.Type ?? default,
            Lag = context.Reader.Times.Span(new Cell(entry.Cell.Location, tie.Lag)).Periods,
        })),
        (group, writer) => writer.Links.Of([], group.Spans));

    /// <summary>It is read with the link's two ends, as it tells which link a row is about.</summary>
    public static SheetField TypeOfLink { get; } =
        On<Link>("type", null, (link, _) => LinkText.Abbreviation(link.Type));

    /// <summary>A time, or a share of the predecessor's duration.</summary>
    public static SheetField Lag { get; } = Span("lag") with { Read = ReadLag };

    /// <summary>A row of the links has one of its link's overlaps.</summary>
    public static SheetField Overlap { get; } = new(
        ["overlaps"],
        (row, entry, context) => ((Link)row.Message).Overlaps.Add(
            new Overlap { Periods = context.Reader.Times.Span(entry, context.WeekOf(row.CalendarId)).Periods }),
        (row, writer) => ((Link)row.Message).Overlaps is [var only] ? writer.Span(only.Periods, row.CalendarId) : null);

    public static SheetField OverlapCost { get; } = On<Link>(
        "overlaps",
        (link, entry, context) => link.Overlaps.LastOrDefault()?.Cost = context.Reader.Numbers.Money(entry),
        (link, _) => link.Overlaps.FirstOrDefault()?.Cost);

    private static MapField<string, int> DemandsOf(RowSubject row) =>
        row.Message is Mode mode ? mode.Demands : ((Partner)row.Message).Demands;

    private static void ReadLag(RowSubject row, Quantity entry, SheetContext context)
    {
        var (link, reader) = ((Link)row.Message, context.Reader);
        if (entry.Unit.IsPercent || entry.Cell.Text.EndsWith('%'))
        {
            link.LagPercent = row.Owner is Activity ? reader.Numbers.Read(entry).Value
                : reader.Numbers.Fault(
                    entry.Cell, "is a share of a predecessor that has no duration. Give it in days.");
            return;
        }

        // After work in elapsed time, a lag still counts the project's working days unless it says not.
        var isOnProjects = link.CalendarId == "" && context.Elapsed.Contains(link.Predecessor);
        (link.Lag, var isElapsed) = reader.Times.Span(entry, context.WeekOf(isOnProjects ? "" : row.CalendarId));
        if (link.Lag != 0 && isElapsed)
            link.CalendarId = context.ElapsedCalendar(entry.Cell);
        else if (link.Lag != 0 && isOnProjects)
        {
            // A link can name the project's calendar only if that has an id.
            if (context.Project.Calendar.Id == "")
                context.Project.Calendar.Id = "Project";
            link.CalendarId = context.Project.Calendar.Id;
        }
    }
}
