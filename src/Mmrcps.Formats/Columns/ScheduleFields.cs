using Mmrcps.Formats.Cells;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>The fields of a schedule, which gives each time both as a period and as a date.</summary>
internal static class ScheduleFields
{
    private const string UnderWay = "under way";
    private const string Finished = "finished";

    public static SheetField State { get; } = Fields.Of<ActivityState>(
        "state",
        (_, entry, _) => entry.Cell.Text switch
        {
            UnderWay => ActivityState.UnderWay,
            Finished => ActivityState.Finished,
            _ => ActivityState.Unspecified,
        },
        (state, _, _) => state switch
        {
            ActivityState.UnderWay => UnderWay,
            ActivityState.Finished => Finished,
            _ => null,
        });

    /// <summary>The whole schedule's status date, which each row repeats.</summary>
    public static SheetField Today { get; } = new(
        [],
        (row, entry, context) => context.Reader.Moment(
            entry,
            period => ((Schedule)row.Owner!).StatusPeriod = period,
            day => ((Schedule)row.Owner!).StatusDate = day),
        (row, _) => row.Owner is Schedule { HasStatusPeriod: true } schedule ? schedule.StatusPeriod : null);

    public static SheetField Period(string path, int? ifUnset = null) => Time(path, path, period => period ?? ifUnset);

    public static SheetField Date(string path) => Time(path, $"{path}_date", day => OutputRow.Day((string)day!));

    // Either column may hold a period or a date.
    private static SheetField Time(string path, string writtenPath, Func<object?, object?> write)
    {
        var (period, date, written) =
            (new MessagePath(path), new MessagePath($"{path}_date"), new MessagePath(writtenPath));
        return new(
            [writtenPath, path, $"{path}_date"],
            (row, entry, context) =>
                context.Reader.Moment(entry, at => period.Set(row.Message, at), day => date.Set(row.Message, day)),
            (row, _) => write(written.Get(row.Message)));
    }
}
