using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Tables;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Adds a sheet's rows to the activities of a project, whose present ways stay as they are.</summary>
internal sealed class ChoicesReader(Table table, SheetContext context, ModesReader modes, DemandReader demands)
{
    /// <summary>What a row calls the first mode, if that has no id.</summary>
    public const string Present = "current";

    private readonly Dictionary<string, Activity> activities =
        context.Project.Activities.DistinctBy(activity => activity.Id).ToDictionary(activity => activity.Id);

    private readonly Lazy<ILookup<string, Activity>> named =
        new(() => context.Project.Activities.ToLookup(a => a.Name));

    public static string NameOf(Activity activity, int mode) =>
        activity.Modes[mode].Id is not "" and var id ? id : mode == 0 ? Present : $"{Present} {mode + 1}";

    /// <summary>The activity that rows name by its id, or by a name that only it has.</summary>
    public Activity? Find(SheetItem item)
    {
        if (activities.TryGetValue(item.Id, out var activity))
            return activity;
        if (named.Value[item.Id].ToList() is [var only])
            return only;

        // Looking for a slip among many ids takes too long to do for every row of the wrong sheet.
        var meant = context.Remarks.HasFaults ? null : Spelling.Nearest(item.Id, activities.Keys);
        context.Remarks.Fault(
            item.First[table.IdColumn].Location,
            $"The project has no activity {Wording.Quote(item.Id)}."
            + (meant is null ? "" : $" Did you mean {Wording.Quote(meant)}?"));
        return null;
    }

    public void AddModes(Activity activity, SheetItem item)
    {
        var present = Enumerable.Range(0, activity.Modes.Count)
            .ToLookup(m => NameOf(activity, m), m => activity.Modes[m]);
        List<Row> added = [];
        foreach (var row in item.Rows.Where(row => IsFilled(row) || HasRange(row)))
        {
            var id = context.Reader.Id(table[row, Heading.Mode].Cell);
            if (present[id].FirstOrDefault() is { } mode)
                Reprice(activity, mode, row);
            else if (id == "" && !IsFilled(row) && activity.Modes is [var only])
                Reprice(activity, only, row);
            else
                added.Add(row);
        }

        if (added is not [var first, ..])
            return;
        var (name, way, count) = (Wording.Quote(activity.Id), activity.Modes.FirstOrDefault(), activity.Modes.Count);
        if (modes.Read(activity, added) is { } elapsed && context.ElapsedCalendar(elapsed) != activity.CalendarId)
            context.Reader.Numbers.Fault(elapsed, $"is elapsed time, but {name} counts working time.");
        if (activity.Progress is not null)
            context.Remarks.Fault(first.Location, $"{name} has begun, so its way is settled. Delete the row.");
        else if (way is { FixedCost: 0, Demands.Count: 0 }
            && activity.Modes.Skip(count).Any(mode => mode.FixedCost > 0))
            context.Remarks.Note(
                first.Location, $"The present way of {name} costs nothing, so this price is all extra.");
        else if (way?.Demands.Count > 0
            && activity.Modes.Skip(count).Any(mode => mode is { PartnerId: "", Demands.Count: 0 }))
            context.Remarks.Note(
                first.Location, $"This way to do {name} names no resources, so no limit holds it back.");
    }

    // A row that is ready to be filled in has only its activity, and perhaps limits on that.
    private bool IsFilled(Row row) => demands.AreIn(table, row) || Array.Exists(row.Cells, cell =>
        !cell.IsBlank && table.Meaning(cell.Column) is Heading.Duration or Heading.FixedCost or Heading.Total
            or Heading.CostPart or Heading.Partner or Heading.OptionDuration or Heading.OptionCost
            or Heading.CrashDuration);

    private bool HasRange(Row row) => Array.Exists(RangeReader.Columns, heading => !table[row, heading].IsBlank);

    // Many plans have no costs, so a row for the present way may give its price and its resources.
    private void Reprice(Activity activity, Mode mode, Row row)
    {
        var duration = table[row, table.KeyColumn];
        activity = mode.CalendarId == "" ? activity : new Activity { CalendarId = mode.CalendarId };
        if (!duration.IsBlank
            && context.Reader.Times.Span(duration, context.WeekOf(activity.CalendarId)).Periods != mode.Duration)
        {
            context.Reader.Numbers.Fault(
                duration.Cell, "is not the duration of the present way. Give the row a mode of another name.");
        }

        if (table.Columns(Heading.CostPart).Append(table.CostColumn).Any(column => !row[column].IsBlank))
            mode.FixedCost = modes.Cost(row, table.CostColumn, mode.Duration, activity);
        mode.Uncertainty = modes.Range(row, mode.Duration, activity) ?? mode.Uncertainty;
        if (demands.AreIn(table, row))
            mode.Demands.Clear();
        demands.Read(table, row, mode);
        if (table[row, Heading.Partner] is { IsBlank: false } partner)
            mode.PartnerId = context.Reader.Id(partner.Cell);
        if (table[row, Heading.Package] is { IsBlank: false } package)
            mode.PackageId = context.Reader.Id(package.Cell);
        context.Origins.Add(mode, table, row);
    }
}
