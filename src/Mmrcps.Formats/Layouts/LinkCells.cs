using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Sheets;
using Mmrcps.Formats.Tables;
using Mmrcps.V1;

namespace Mmrcps.Formats.Layouts;

/// <summary>Lays links out as lists of predecessors. Those that name a calendar need a table of their own.</summary>
internal sealed class LinkCells(Project project, SheetValues values)
{
    private readonly LinkText text =
        new([.. project.Activities.Select(activity => activity.Id), .. project.Groups.Select(group => group.Id)]);

    private readonly Dictionary<string, string> calendars = project.Activities
        .Where(activity => activity.CalendarId != "").DistinctBy(activity => activity.Id)
        .ToDictionary(activity => activity.Id, activity => activity.CalendarId);

    /// <summary>The columns that rows' lists need.</summary>
    public static IEnumerable<OutputColumn<T>> Columns<T>(
        IEnumerable<T> rows, Func<T, string[]> cells, Heading heading = Heading.Predecessors) =>
        Enumerable.Range(0, Math.Max(1, rows.Select(row => cells(row).Length).DefaultIfEmpty().Max()))
            .Select(i => new OutputColumn<T>(
                heading.Label(), row => cells(row).ElementAtOrDefault(i), heading == Heading.Spans));

    /// <summary>A long list goes on in another column, as a worksheet's cell holds only so much.</summary>
    public string[] Of(IEnumerable<string> predecessors, IList<Link> links)
    {
        var written = predecessors.Select(id => new WrittenLink(id)).Concat(NeedTable(links) ? [] : links.Select(link =>
            new WrittenLink(
                link.Predecessor, link.Type,
                link is { Lag: 0, Type: > 0 } ? "" : $"{(link.Lag < 0 ? "" : "+")}{Lag(link)}")));
        var (cells, length) = (new List<List<string>> { new() }, 0);
        foreach (var item in written.Select(text.Write))
        {
            if ((length += item.Length + 2) > XlsxOutput.CellLength - 2)
            {
                cells.Add([]);
                length = item.Length + 2;
            }

            cells[^1].Add(item);
        }

        return [.. cells.Select(text.Join)];
    }

    public IEnumerable<OutputRow> Table() => OutputTable.Rows(
        project.Groups.Select(group => (group.Id, group.Links))
            .Concat(project.Activities.Select(activity => (activity.Id, activity.Links)))
            .Where(owner => NeedTable(owner.Links))
            .SelectMany(owner => owner.Links, (owner, link) => (owner.Id, Link: link)),
        [
            new("Predecessor", row => Headings.Guarded(row.Link.Predecessor)),
            new("Successor", row => Headings.Guarded(row.Id)),
            new(Heading.LinkType.Label(), row => LinkText.Abbreviation(row.Link.Type)),
            new(Heading.Lag.Label(), row => Lag(row.Link)),
            new(Heading.LagPercent.Label(), row => row.Link.LagPercent == 0 ? null : row.Link.LagPercent, true),
            new(Heading.Calendar.Label(), row => Headings.Guarded(row.Link.CalendarId)),
        ]);

    private static bool NeedTable(IList<Link> links) => links.Any(link => link.CalendarId != "" || link.LagPercent != 0);

    private object Lag(Link link) =>
        values.Span(
            link.Lag, link.CalendarId != "" ? link.CalendarId : calendars.GetValueOrDefault(link.Predecessor, ""));
}
