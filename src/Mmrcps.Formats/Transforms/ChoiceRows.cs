using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Transforms;

/// <summary>Matches the rows of a sheet of choices to the project's activities and to their present modes.</summary>
internal static class ChoiceRows
{
    // What a row calls the first mode, if that has no id.
    private const string Present = "current";

    public static string NameOf(Activity activity, int mode) =>
        activity.Modes[mode].Id is not "" and var id ? id : mode == 0 ? Present : $"{Present} {mode + 1}";

    /// <summary>Rows name an activity by its id, or by a name that only it has.</summary>
    public static void FindActivities(WorkDraft draft)
    {
        if (!draft.Context.IsChoices)
            return;
        var activities = draft.Context.Project.Activities;
        var (byId, byName) =
            (activities.ToLookup(activity => activity.Id), activities.ToLookup(activity => activity.Name));
        foreach (var item in draft.Items)
        {
            item.Present = byId[item.Id].FirstOrDefault() ?? (byName[item.Id].ToList() is [var only] ? only : null);
            if (item.Present is not null)
            {
                item.Id = item.Present.Id;
                continue;
            }

            // Looking for a slip among many ids takes too long to do for every row of the wrong sheet.
            var meant = draft.Remarks.HasFaults ? null : Spelling.Nearest(item.Id, byId.Select(ids => ids.Key));
            draft.Remarks.Fault(
                item.First.Id.Location,
                $"The project has no activity {Wording.Quote(item.Id)}."
                + (meant is null ? "" : $" Did you mean {Wording.Quote(meant)}?"));
        }

        draft.Items.RemoveAll(item => item.Present is null);
        // The names are there to know the rows by.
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
            draft.Reader.Numbers.Fault(
                duration.Cell, "is not the duration of the present way. Give the row a mode of another name.");
        }

        row[Heading.Duration] = Quantity.Periods(duration.Cell, mode.Duration);
    }
}
