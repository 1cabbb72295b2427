using Mmrcps.Formats.Cells;

namespace Mmrcps.Formats.Values;

internal static class Evidence
{
    /// <summary>
    /// The habit that a file's texts show, such as its decimal mark. Null if none shows one, or if they disagree.
    /// </summary>
    public static T? Agreed<T>(IEnumerable<Cell> cells, Func<string, T?> shownBy)
        where T : struct
    {
        var shown = cells.Where(cell => cell.Value is null).Select(cell => shownBy(cell.Text)).OfType<T>();
        return shown.Distinct().ToArray() is [var only] ? only : null;
    }
}
