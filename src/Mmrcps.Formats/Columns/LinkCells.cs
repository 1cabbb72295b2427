using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>Lays links out as lists of predecessors, where a list can say all that they do.</summary>
internal sealed class LinkCells(Project project, CellWriter writer)
{
    private readonly LinkText text =
        new([.. project.Activities.Select(activity => activity.Id), .. project.Groups.Select(group => group.Id)]);

    private readonly Dictionary<string, Activity> activities =
        project.Activities.FirstBy(activity => activity.Id);

    /// <summary>The rows of the table that the other links need.</summary>
    public IEnumerable<RowSubject> Tabled() =>
        project.Groups.Select(group => (group.Id, group.Links))
            .Concat(project.Activities.Select(activity => (activity.Id, activity.Links)))
            .Where(successor => NeedTable(successor.Links))
            .SelectMany(
                successor => successor.Links.SelectMany(OncePerOverlap),
                (successor, link) => Row(link) with { Key = successor.Id });

    public IEnumerable<RowSubject> MaxLags() =>
        project.Activities.SelectMany(activity => activity.MaxLags, (held, link) => Row(link) with { Key = held.Id });

    public Activity? ActivityOf(string id) => activities.GetValueOrDefault(id);

    /// <summary>A long list goes on in another cell, as a worksheet's holds only so much.</summary>
    public string[] Of(IEnumerable<string> predecessors, IList<Link> links)
    {
        var written = predecessors.Select(id => new WrittenLink(id))
            .Concat(
                NeedTable(links) ? [] : links.Select(link => new WrittenLink(link.Predecessor, link.Type, Lag(link))));
        var (cells, length) = (new List<List<string>> { new() }, 0);
        foreach (var item in written.Select(text.Write))
        {
            length += item.Length + 2;
            if (length > XlsxOutput.CellLength - 2)
            {
                cells.Add([]);
                length = item.Length + 2;
            }

            cells[^1].Add(item);
        }

        return [.. cells.Select(text.Join)];
    }

    private static IEnumerable<Link> OncePerOverlap(Link link) => link.Overlaps.Select(overlap =>
    {
        var copy = link.Clone();
        copy.Overlaps.Clear();
        copy.Overlaps.Add(overlap);
        return copy;
    }).DefaultIfEmpty(link);

    // If one of an activity's links needs the table, they all go there, so that they keep their order.
    private bool NeedTable(IList<Link> links) => links.Any(link => link.CalendarId != "" || link.Overlaps.Count > 0
        || (link.LagPercent != 0 && (link.Lag != 0 || link.LagPercent % 1 != 0 || Row(link).Owner is null)));

    private RowSubject Row(Link link) => new(link, ActivityOf(link.Predecessor));

    private string Lag(Link link) => link switch
    {
        { LagPercent: not 0 } => $"{link.LagPercent:+0;-0}%",
        { Lag: 0, Type: > 0 } => "",
        _ => $"{(link.Lag < 0 ? "" : "+")}{writer.Span(link.Lag, Row(link).CalendarId)}",
    };
}
