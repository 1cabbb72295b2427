using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>
/// How far the durations of a project or a mode may vary: as a range, two factors or three estimates.
/// </summary>
internal static class RangeFields
{
    private const string LowPath = "uncertainty.low_factor";
    private const string HighPath = "uncertainty.high_factor";

    public static Heading[] Headings { get; } =
        [Heading.Uncertainty, Heading.LowFactor, Heading.HighFactor, Heading.Optimistic, Heading.Pessimistic];

    public static SheetField Range { get; } = Of(
        ["uncertainty"],
        (_, entry, context) => RangeText.Read(entry, context.Reader),
        (row, _) => row.Message is Mode mode && Estimates(mode) is not null ? null : RangeText.Write(RangeOf(row)));

    public static SheetField LowFactor { get; } =
        Of([LowPath], (_, entry, context) => (RangeText.Factor(entry, context.Reader), null));

    public static SheetField HighFactor { get; } =
        Of([HighPath], (_, entry, context) => (null, RangeText.Factor(entry, context.Reader)));

    public static SheetField Optimistic { get; } = Of(
        [LowPath],
        (row, entry, context) => (ReadEstimate(row, entry, context, isOptimistic: true), null),
        (row, writer) => Estimates((Mode)row.Message) is var (low, _) ? writer.Span(low, row.CalendarId) : null);

    public static SheetField Pessimistic { get; } = Of(
        [HighPath],
        (row, entry, context) => (null, ReadEstimate(row, entry, context, isOptimistic: false)),
        (row, writer) => Estimates((Mode)row.Message) is var (_, high) ? writer.Span(high, row.CalendarId) : null);

    public static SheetField Correlation { get; } = Fields.On<Project>(
        "uncertainty.correlation",
        (project, entry, context) =>
        {
            var share = RangeText.Share(entry, context.Reader);
            if (share != 0 || project.Uncertainty is not null)
                (project.Uncertainty ??= new()).Correlation = share;
        },
        (project, _) => project.Uncertainty?.Correlation is > 0 and var share ? share : null);

    public static SheetField StartWhenReady { get; } = Fields.On<Project>(
        "uncertainty.start_when_ready",
        (project, entry, context) =>
        {
            var isSet = context.Reader.Flag(entry.Cell) is true;
            if (isSet || project.Uncertainty is not null)
                (project.Uncertainty ??= new()).StartWhenReady = isSet;
        },
        (project, _) => project.Uncertainty is { StartWhenReady: true } ? "yes" : null);

    private static SheetField Of(
        string[] paths,
        Func<RowSubject, Quantity, SheetContext, (double? Low, double? High)> read,
        Func<RowSubject, CellWriter, object?>? write = null) => new(
            paths,
            (row, entry, context) =>
            {
                if (CellReader.IsUnset(entry.Cell))
                    return;
                var (low, high) = read(row, entry, context);
                var range = row.Message is Mode mode
                    ? mode.Uncertainty ??= new()
                    : ((Project)row.Message).Uncertainty ??= new();
                if ((low is not null && range.HasLowFactor) || (high is not null && range.HasHighFactor))
                    context.Remarks.Refuse(entry.Cell, "gives the range a second time. Keep one.");
                // A factor of 1 is what an unset one means.
                if (low is { } least and not 1)
                    range.LowFactor = least;
                if (high is { } most and not 1)
                    range.HighFactor = most;
            },
            write ?? ((_, _) => null));

    private static Uncertainty? RangeOf(RowSubject row) =>
        row.Message is Mode mode ? mode.Uncertainty : ((Project)row.Message).Uncertainty;

    private static double ReadEstimate(RowSubject row, Quantity entry, SheetContext context, bool isOptimistic)
    {
        var factor = Estimate(row, entry, context);
        if (isOptimistic ? factor is >= 0 and <= 1 : factor is >= 1 and <= 100)
            return factor;
        context.Remarks.Refuse(
            entry.Cell,
            isOptimistic
                ? "is optimistic, so it must be from 0 to the most likely duration."
                : "is pessimistic, so it must be from 1 to 100 times the most likely duration.");
        return 1;
    }

    // An estimate as a multiple of the mode's duration.
    private static double Estimate(RowSubject row, Quantity entry, SheetContext context)
    {
        if (context.Reader.Numbers.Read(entry).Unit.IsPercent)
            return RangeText.Factor(entry with { Unit = entry.Unit with { Time = null } }, context.Reader);
        var duration = ((Mode)row.Message).Duration;
        var periods = context.Reader.Times.Length(entry, context.WeekOf(row.CalendarId)).Periods;
        return Math.Abs(periods - duration) < 1e-6 ? 1 : periods / duration;
    }

    // A mode's optimistic and pessimistic durations, if they are whole.
    private static (int Low, int High)? Estimates(Mode mode)
    {
        if (mode.Uncertainty is null)
            return null;
        var factors = RangeText.Factors(mode.Uncertainty);
        var ends = Array.ConvertAll(factors, factor => (int)Math.Round(factor * mode.Duration));
        return ends.Select(end => (double)end / mode.Duration).SequenceEqual(factors) ? (ends[0], ends[1]) : null;
    }
}
