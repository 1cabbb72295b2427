using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;

namespace Mmrcps.Formats.Tables;

/// <summary>A row such as <c>Deadline | 16</c>.</summary>
internal sealed record Setting(HeadingMeaning Meaning, Cell Label, Cell[] Values)
{
    public Heading Heading => Meaning.Heading;
}
