using Mmrcps.Formats.Cells;

namespace Mmrcps.Formats.Columns;

/// <summary>Ids as cells hold them: in double quotes wherever they could be read as something else.</summary>
internal static class IdText
{
    /// <summary>In quotes if it would be trimmed, or read as a blank or a row of sums.</summary>
    public static string Plain(string id) =>
        CellText.Trim(id) != id || CellText.IsQuoted(id) || CellText.IsDash(id) || Vocabulary.Of(id) == Heading.Total
        || Vocabulary.MentionsTotal(id)
            ? CellText.Quote(id)
            : id;

    /// <summary>The same where no number in the row shows that it is not a header, a setting or a rule.</summary>
    public static string Guarded(string id) =>
        id != "" && (Vocabulary.Of(id) != Heading.Unknown || !id.Any(char.IsLetterOrDigit) || id.Contains(':'))
            ? CellText.Quote(id)
            : Plain(id);

    /// <summary>The same for an item of a list, which also must not pass for several or for a comment.</summary>
    public static string Listed(string id) => IsSimple(id) ? Guarded(id) : CellText.Quote(id);

    /// <summary>Whether it has nothing that could set items apart, or that would be trimmed.</summary>
    public static bool IsSimple(string id) =>
        id.Trim() == id && id.All(c => char.IsLetterOrDigit(c) || " ._-/&()".Contains(c));

    /// <summary>An id without the differences that a person would not see as making it another.</summary>
    public static string Loose(string id) => id.Replace(" ", "").ToUpperInvariant();

    /// <summary>A cell in the same place that reads as an id.</summary>
    public static Cell WithId(this Cell cell, string id) => new(cell.Location, id == "" ? "" : CellText.Quote(id));
}
