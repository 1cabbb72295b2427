using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Transforms;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Binding;

/// <summary>
/// Binds the groups, the activities with their modes, and last the links, whose lags depend on those.
/// </summary>
internal sealed class WorkBinder(WorkDraft draft, Origins origins)
{
    private readonly SheetContext context = draft.Context;
    private readonly Project project = draft.Context.Project;
    private readonly TableBinder activities = new(draft.Table, draft.Context, origins, column => !column.IsOfMode);
    private readonly TableBinder modes = new(draft.Table, draft.Context, origins, column => column.IsOfMode);
    private readonly PriceChecks prices = new(draft);

    public void Bind()
    {
        foreach (var table in draft.GroupTables)
        {
            var binder = new TableBinder(table, context, origins);
            project.Groups.Add(
                table.Rows.Select(row => binder.Bind(row, new Group { Id = context.Reader.Id(row.Id) })));
        }

        draft.Items.ForEach(BindActivity);
        new LinkBinder(draft, origins).Bind();
    }

    private void BindActivity(SheetItem item)
    {
        var activity = item.Present ?? new Activity { Id = item.Id };
        if (item.Present is null)
            project.Activities.Add(activity);
        else
            ClearReplaced(item, activity);
        activities.Bind(item.First, activity);

        List<(Mode Mode, TableRow Row)> added = [];
        foreach (var row in item.Rows)
        {
            var mode = item.PresentMode(row);
            if (mode is null)
            {
                activity.Modes.Add(mode = new Mode());
                added.Add((mode, row));
            }

            modes.Bind(row, mode, activity);
        }

        prices.Check(activity, added);
    }

    // What a sheet of choices gives replaces what the project has of the same. Actual dates stay.
    private void ClearReplaced(SheetItem item, Activity activity)
    {
        if (activity.Progress is not null && item.Rows.Find(row => item.PresentMode(row) is null) is { } added)
        {
            var name = Wording.Quote(activity.Id);
            if (activity.HasFinished())
                context.Remarks.Fault(added.Location, $"{name} has finished, so it takes no new mode. Delete the row.");
            else
            {
                context.Remarks.Note(
                    added.Location, $"{name} is under way, so this mode counts in proportion to what remains of it.");
            }
        }

        if (Array.Exists([Heading.RemainingDuration, Heading.PercentComplete, Heading.ActualFinish], item.First.Has))
        {
            activity.Progress?.ClearRemainingDuration();
            activity.Progress?.ClearPercentComplete();
        }

        foreach (var row in item.Rows)
        {
            if (Array.Exists(RangeFields.Headings, row.Has))
                item.PresentMode(row)?.Uncertainty = null;
            if (ResourceColumns.AreIn(row))
                item.PresentMode(row)?.Demands.Clear();
        }
    }
}
