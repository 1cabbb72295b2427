using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Text;

namespace Mmrcps.Formats.Transforms;

/// <summary>Gives work whose duration is elapsed time, such as '3 edays', a calendar that never stops.</summary>
internal static class ElapsedTime
{
    public static void Apply(WorkDraft draft)
    {
        var (context, probe) = (draft.Context, draft.Probe);
        foreach (var item in draft.Items.Where(item => item.Rows.Exists(IsElapsed)))
        {
            var elapsed = item.Rows.FindAll(IsElapsed);
            var cell = elapsed[0][Heading.Duration].Cell;
            var calendar = context.ElapsedCalendar(cell);
            if (calendar == "" || calendar == item.Present?.CalendarId)
                continue;
            if (context.IsChoices && context.HasAddedElapsed && !draft.Reader.HasHours)
                draft.Remarks.Refuse(cell, $"is elapsed time, but {Wording.Quote(item.Id)} counts working time.");
            else if (context.IsChoices || item.Rows.Exists(row => !IsElapsed(row) && draft.DurationOf(item, row) != 0))
                elapsed.ForEach(row => row[Heading.ModeCalendar] = cell.WithId(calendar));
            else
            {
                item.First[Heading.Calendar] = cell.WithId(calendar);
                context.Elapsed.Add(item.Id);
            }
        }

        bool IsElapsed(TableRow row) => probe.Numbers.Read(row[Heading.Duration]) is (not 0, { IsElapsed: true });
    }

    /// <summary>What a day and a week are to a mode's rates.</summary>
    public static WeekLength WeekOf(SheetItem item, TableRow row, WorkDraft draft) =>
        draft.Probe.Numbers.Read(row[Heading.Duration]) is (not 0, { IsElapsed: true })
            ? WeekLength.Elapsed
            : draft.Context.WeekOf(item.CalendarOf(row, draft.Probe));
}
