using Google.Protobuf;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Transforms;
using Mmrcps.Formats.Values;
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
        BindLinks();
    }

    private void BindActivity(SheetItem item)
    {
        var activity = item.Present ?? new Activity { Id = item.Id };
        if (item.Present is null)
            project.Activities.Add(activity);
        else
            MakeWay(item, activity);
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
    private void MakeWay(SheetItem item, Activity activity)
    {
        if (activity.Progress is not null && item.Rows.Find(row => item.PresentMode(row) is null) is { } added)
        {
            context.Remarks.Fault(
                added.Location, $"{Wording.Quote(activity.Id)} has begun, so its way is settled. Delete the row.");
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

    private void BindLinks()
    {
        Dictionary<string, IMessage> ends = [];
        foreach (var activity in project.Activities)
            ends.TryAdd(activity.Id, activity);
        foreach (var group in project.Groups)
            ends.TryAdd(group.Id, group);
        var binders = draft.LinkTables.ToDictionary(table => table, table => new TableBinder(table, context, origins));
        foreach (var (from, to, type, lag, row) in draft.Links)
        {
            var (predecessors, links) = ends[to] is Activity successor
                ? (successor.Predecessors, successor.Links)
                : (((Group)ends[to]).Predecessors, ((Group)ends[to]).Links);
            if (type is null)
            {
                predecessors.Add(from);
                continue;
            }

            var (link, predecessor) =
                (new Link { Predecessor = from, Type = type.Value }, ends.GetValueOrDefault(from) as Activity);
            links.Add(link);
            if (row is not null)
                binders[row.Table].Bind(row, link, predecessor);
            else if (!lag.IsBlank)
                WorkFields.Lag.Read!(new RowSubject(link, predecessor), lag, context);
            NoteFraction(link, predecessor);
        }
    }

    // A share of a duration is rounded to a period, so half of five days calls for shorter ones where they can be had.
    private void NoteFraction(Link link, Activity? predecessor) =>
        context.Reader.Times.HasFractions |= link.LagPercent != 0 && !draft.Table.IsOwnLayout && !context.IsChoices
            && (project.Calendar is not null || context.Reader.Times.Scale.Period > DurationUnit.Day)
            && predecessor?.Modes.Select(mode => mode.Duration).Distinct().ToList() is [var duration]
            && NumberReader.AsWhole(duration * link.LagPercent / 100) is null;
}
