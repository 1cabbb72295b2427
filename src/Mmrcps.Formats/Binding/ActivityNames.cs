using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Binding;

/// <summary>Tells whether a cell lists activities by id or name, in any case, or as in 'after Dig'.</summary>
internal sealed partial class ActivityNames
{
    private readonly HashSet<string> names;
    private readonly LinkText text;
    private readonly CellReader probe;

    public ActivityNames(Project project, CellReader probe)
    {
        names = new(
            project.Activities.SelectMany(activity => new[] { activity.Id, activity.Name }).Where(name => name != ""),
            StringComparer.OrdinalIgnoreCase);
        (text, this.probe) = (new(names), probe);
    }

    /// <summary>A cell that only repeats its own row's id or name lists none.</summary>
    public bool AreIn(Cell cell, TableRow row) =>
        !names.Comparer.Equals(cell.Text, row.Id.Text) && !names.Comparer.Equals(cell.Text, row[Heading.Name].Cell.Text)
        && text.Read(cell with { Text = Phrase().Replace(cell.Text, "") }, probe).Any(link => names.Contains(link.Id));

    [GeneratedRegex(
        @"^(starts? )?(after|before|following|once|when|waits? for) | (is |are )?(finish|end|complete|done)(e?[sd])?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Phrase();
}
