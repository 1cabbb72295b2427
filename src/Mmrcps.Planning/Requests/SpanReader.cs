using Mmrcps.Engine;
using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>Reads what the levels of effort span.</summary>
internal static class SpanReader
{
    /// <summary>Gives each of them its ties in <see cref="Breakdown.Spans"/>.</summary>
    public static void Read(V1.Project source, Breakdown groups, LinkReader links, FaultList faults)
    {
        foreach (var (g, group) in source.Groups.Index().Where(entry => entry.Item.Spans.Count > 0))
        {
            var (ties, place) = (links.ReadSpans(group, g), new Place("project.groups[{0}].spans", g));
            if (groups.SizeOf(g) > 0)
            {
                faults.Add(place, $"{Wording.Quote(group.Id)} spans other work, so it can have no members of its own.");
            }
            else if (ties.Any(tie => tie.Lag != 0 || SpansToo(tie)))
            {
                faults.Add(place, "A level of effort is tied with no lag, and not to another. Tie it to the work.");
            }

            groups.Spans[g] = ties;
        }

        bool SpansToo(Link tie) => tie.Predecessor < 0 && source.Groups[~tie.Predecessor].Spans.Count > 0;
    }
}
