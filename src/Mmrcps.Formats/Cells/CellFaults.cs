using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Formats.Cells;

internal static class CellFaults
{
    /// <summary>Reports a fault at a cell, in a sentence whose subject is the cell's text.</summary>
    /// <param name="remarks">Takes the fault.</param>
    /// <param name="cell">The cell.</param>
    /// <param name="predicate">The rest of the sentence, such as "is not a number."</param>
    /// <param name="option">The property of <see cref="ReadOptions"/> that would settle it, if one would.</param>
    /// <param name="column">The choice of a column's meaning that would settle it, if one would.</param>
    public static void Refuse(
        this Remarks remarks, Cell cell, string predicate, string? option = null, ColumnChoice? column = null) =>
        remarks.Fault(cell.Location, $"{Wording.Quote(cell.Text)} {predicate}", option: option, column: column);
}
