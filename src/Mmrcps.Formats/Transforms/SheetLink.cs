using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Transforms;

/// <summary>A link of the canonical table, from whichever list, column or table stated it.</summary>
/// <param name="From">The predecessor's id.</param>
/// <param name="To">The successor's id.</param>
/// <param name="Type">Null if it is only a predecessor, with no type and no lag.</param>
/// <param name="Lag">Its lag, which may be empty, in the place that the link came from.</param>
/// <param name="Row">Its row, if it is from a table of links, which may say more of it.</param>
internal readonly record struct SheetLink(string From, string To, LinkType? Type, Quantity Lag, TableRow? Row = null)
{
    /// <summary>Whether it is about a link that the project has. A row with no type is about a link of any.</summary>
    public bool Matches(Link link) =>
        link.Predecessor == From && (Type == LinkType.Unspecified || Type == LinkTypes.Effective(link.Type));
}
