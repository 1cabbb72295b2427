using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Transforms;

/// <summary>Matches the rows of a sheet of choices to the project's activities and to their present modes.</summary>
internal static class ChoiceRows
{
    // What a row calls the first mode, if that has no id.
    private const string Present = "current";

    public static string NameOf(Activity activity, int mode) => activity.Modes[mode].Id switch
    {
        "" when mode == 0 => Present,
        "" => $"{Present} {mode + 1}",
        var id => id,
    };

    /// <summary>Rows name an activity by its id, or by a name that only it has.</summary>
    public static void FindActivities(WorkDraft draft)
    {
        if (!draft.Context.IsChoices)
            return;
        var activities = draft.Context.Project.Activities;
        var byId = activities.ToLookup(activity => activity.Id);
        var byName = activities.ToLookup(activity => activity.Name);
        foreach (var item in draft.Items)
        {
            item.Present = byId[item.Id].FirstOrDefault() ?? (byName[item.Id].ToList() is [var only] ? only : null);
            if (item.Present is null)
                draft.Context.ReportUnknown(item.First.Id, "activity", item.Id, byId.Select(ids => ids.Key));
            else
                item.Id = item.Present.Id;
        }

        draft.Items.RemoveAll(item => item.Present is null);
        // The names only help people to find the rows, and rename nothing.
        if (draft.Table[Heading.Name] is { } names && names != draft.Table.IdColumn)
            draft.Table.Retire(names);
    }

    /// <summary>Drops the rows that were not filled in, and ties those that are about a present mode to it.</summary>
    public static void FindModes(WorkDraft draft)
    {
        foreach (var item in draft.Items.Where(item => item.Present is not null))
        {
            var modes = item.Present!.Modes;
            var present = modes.Index().ToLookup(mode => NameOf(item.Present, mode.Index), mode => mode.Item);
            item.Rows.RemoveAll(row =>
                !IsFilled(row) && !Array.Exists(RangeFields.Headings, row.Has) && !row.Has(Heading.ModeCalendar));
            foreach (var row in item.Rows)
            {
                var id = draft.Reader.Id(row[Heading.Mode].Cell);
                var unnamed = id == "" && !IsFilled(row) && modes is [var only] ? only : null;
                if ((present[id].FirstOrDefault() ?? unnamed) is { } mode)
                    Tie(item, row, mode, draft);
            }
        }
    }

    /// <summary>
    /// Whether a row states a way to do the work. One that is ready to fill in has only its activity.
    /// </summary>
    public static bool IsFilled(TableRow row) => ResourceColumns.AreIn(row) || row.Table.Columns.Any(column =>
        column.Heading.Is(
            Heading.Duration, Heading.FixedCost, Heading.Total, Heading.CostPart, Heading.Partner,
            Heading.OptionDuration, Heading.OptionCost, Heading.CrashDuration, Heading.CrashLimit)
        && !row[column].IsBlank);

    // Many plans have no costs, so a row for the present way may give its price and its resources.
    private static void Tie(SheetItem item, TableRow row, Mode mode, WorkDraft draft)
    {
        var duration = row[Heading.Duration];
        item.Tie(row, mode);
        row.Clear(Heading.Mode);
        var week = draft.Context.WeekOf(item.CalendarOf(row, draft.Probe));
        if (!duration.IsBlank && draft.Reader.Times.Span(duration, week).Periods != mode.Duration)
        {
            draft.Remarks.Refuse(
                duration.Cell,
                "is not this mode's duration in the plan. To offer another, give it a new name under 'Mode'.");
        }

        row[Heading.Duration] = Quantity.Periods(duration.Cell, mode.Duration);
    }
}
