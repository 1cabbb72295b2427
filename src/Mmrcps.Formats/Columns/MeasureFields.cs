using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>The fields of a measure that <see cref="Fields"/> does not cover.</summary>
internal static class MeasureFields
{
    public static SheetField Id { get; } = Fields.On<Measure>("id", null, (measure, _) => IdText.Listed(measure.Id));

    /// <summary>The duration factor as planners think of it: 30% saved is a factor of 0.7.</summary>
    public static SheetField TimeSaved { get; } = Fields.On<Measure>("duration_factor", ReadTimeSaved);

    public static SheetField SetupCost { get; } = Fields.Money("setup_cost") with
    {
        Write = (row, _) => row.Message is Measure { SetupCost: not 0 } measure ? measure.SetupCost : null,
    };

    private static void ReadTimeSaved(Measure measure, Quantity entry, SheetContext context)
    {
        var saved = context.Reader.Numbers.Share(entry);
        if (measure.HasDurationFactor)
            context.Remarks.Refuse(entry.Cell, "gives the duration a second time. Keep one.");
        else if (saved >= 1)
            context.Remarks.Refuse(entry.Cell, "leaves no time for the work. Give less than 100%.");
        else
            measure.DurationFactor = NumberReader.Tidy(1 - saved);
    }
}
