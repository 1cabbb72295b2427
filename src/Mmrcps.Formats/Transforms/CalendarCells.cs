using Mmrcps.Formats.Columns;
using Mmrcps.Text;

namespace Mmrcps.Formats.Transforms;

/// <summary>Tells an activity's calendar from those of its modes, where one column has both.</summary>
internal static class CalendarCells
{
    public static void Apply(WorkDraft draft)
    {
        foreach (var item in draft.Table.Has(Heading.Calendar) ? draft.Items : [])
        {
            var own = item.First[Heading.Calendar].Cell;
            // The first row has the activity's own cells. In a sheet of choices, the project has those already.
            var ofModes = item.Rows.FindAll(row => row.Has(Heading.Calendar) && !row.Has(Heading.ModeCalendar)
                && (item.Present is null ? row[Heading.Calendar].Cell.Text != own.Text : ChoiceRows.IsFilled(row)));
            foreach (var row in ofModes)
            {
                var cell = row[Heading.Calendar].Cell;
                if (draft.Probe.Id(cell) != item.Present?.CalendarId)
                    row[Heading.ModeCalendar] = cell;
                row.Clear(Heading.Calendar);
            }

            if (item.Present is null && !draft.Table.IsOwnLayout && item.First.Has(Heading.Calendar)
                && item.Rows.Except(ofModes).Any(row => !row.Has(Heading.Calendar)))
            {
                draft.Remarks.Note(
                    own.Location,
                    $"This calendar is taken for the other modes of {Wording.Quote(item.Id)} too. If it is this mode's "
                    + "alone, head the column 'Mode calendar'.");
            }
        }
    }
}
