using Google.Protobuf;
using Google.Protobuf.Collections;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Transforms;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Binding;

/// <summary>
/// Binds links. A row may also remove a link or offer an overlap on it, and in a sheet of choices it may change one.
/// </summary>
internal sealed class LinkBinder(WorkDraft draft, Origins origins)
{
    public const string NeedsOverlap = "needs the days that it pays for, under 'Overlap'.";

    private readonly SheetContext context = draft.Context;
    private readonly Dictionary<string, IMessage> ends = [];

    // The links that this sheet has stated, which its later rows add to and do not change.
    private readonly HashSet<(string From, string To, LinkType Type)> stated = [];

    public void Bind()
    {
        foreach (var activity in context.Project.Activities)
            ends.TryAdd(activity.Id, activity);
        foreach (var group in context.Project.Groups)
            ends.TryAdd(group.Id, group);

        var binders = draft.LinkTables.ToDictionary(table => table, table => new TableBinder(table, context, origins));
        draft.LinkTables.ForEach(table => table.Use(Heading.Remove));
        foreach (var source in draft.Links)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var into = ends[source.To] is Activity successor
                ? new Into(successor.Predecessors, successor.Links)
                : new Into(((Group)ends[source.To]).Predecessors, ((Group)ends[source.To]).Links);
            var row = source.Row;
            if (row is not null && context.Reader.Flag(row[Heading.Remove].Cell) is true)
                Named(source, into).ForEach(into.Remove);
            else if (row?.Has(Heading.Overlap) is true && source.Lag.IsBlank)
                Named(source, into).ForEach(link => into.Replace(link, Read(source, link.Clone(), binders[row.Table])));
            else if (!OnlyBounds(source, into))
                Add(source, into, row is null ? null : binders[row.Table]);
        }
    }

    private static string Pair(SheetLink link) => $"from {Wording.Quote(link.From)} to {Wording.Quote(link.To)}";

    // A row with a maximum lag and no lag leaves a link that is there as it is.
    private static bool OnlyBounds(SheetLink source, Into into) =>
        source.Row?.Has(Heading.MaxLag) is true && source.Lag.IsBlank && into.From(source.From).Exists(source.Matches);

    // The links that a row is about. It is a fault if there are none.
    private List<Link> Named(SheetLink source, Into into)
    {
        var found = into.From(source.From).FindAll(source.Matches);
        if (found is [])
        {
            var type = source.Type > 0 ? $"{LinkText.Abbreviation(source.Type.Value)} " : "";
            context.Remarks.Fault(source.Row!.Location, $"There is no {type}link {Pair(source)}.");
        }

        return found;
    }

    private void Add(SheetLink source, Into into, TableBinder? binder)
    {
        var replaced = context.IsChoices ? Replaced(source, into) : null;
        if (source.Type is null && replaced is null)
        {
            into.Plain.Add(source.From);
            return;
        }

        var link = new Link { Predecessor = source.From, Type = source.Type ?? default };
        if (replaced is not null)
        {
            link.Type = source.Type == LinkType.Unspecified ? replaced.Type : link.Type;
            link.CalendarId = replaced.CalendarId;
            stated.Add((source.From, source.To, LinkTypes.Effective(link.Type)));
        }

        Read(source, link, binder);
        if (replaced is not null)
            Change(source, into, replaced, link);
        else if (link.Overlaps.Count > 0 && into.Links is [.., { Overlaps.Count: > 0 } last] && AreAlike(last, link))
            last.Overlaps.Add(link.Overlaps);
        else
            into.Links.Add(link);
    }

    // A link replaces the project's link of the same type. Failing that it replaces a finish-to-start link, which would
    // otherwise keep it from having any effect.
    private Link? Replaced(SheetLink source, Into into)
    {
        var present = into.From(source.From)
            .FindAll(link => !stated.Contains((source.From, source.To, LinkTypes.Effective(link.Type))));
        var replaced = present.Find(link => LinkTypes.Effective(link.Type) == LinkTypes.Effective(source.Type))
            ?? present.Find(link => LinkTypes.Effective(link.Type) == LinkType.FinishToStart)
            ?? (source is { Type: LinkType.Unspecified, Lag.IsBlank: false } && present is [var only] ? only : null);
        if (replaced is null)
            stated.Add((source.From, source.To, LinkTypes.Effective(source.Type)));
        if (replaced is null && present is [var kept, ..])
        {
            context.Remarks.Note(
                source.Lag.Cell.Location,
                $"The {LinkText.Abbreviation(kept.Type)} link {Pair(source)} still holds. To drop it, give it a row "
                + "with 'yes' under 'Remove'.");
        }

        return replaced;
    }

    private void Change(SheetLink source, Into into, Link old, Link link)
    {
        if (AreAlike(old, link) && link.Overlaps.Count == 0)
            return;

        link.Overlaps.Add(old.Overlaps);
        into.Replace(old, link);
        if (!AreAlike(old, link))
        {
            context.Remarks.Note(
                source.Row?.Location ?? source.Lag.Cell.Location, $"This changes the link {Pair(source)}.");
        }
    }

    private static bool AreAlike(Link one, Link other) =>
        (one.Predecessor, LinkTypes.Effective(one.Type), one.Lag, one.LagPercent, one.CalendarId)
            == (other.Predecessor, LinkTypes.Effective(other.Type), other.Lag, other.LagPercent, other.CalendarId);

    private Link Read(SheetLink source, Link link, TableBinder? binder)
    {
        var predecessor = ends.GetValueOrDefault(source.From) as Activity;
        if (source.Row is { } row)
        {
            binder!.Bind(row, link, predecessor);
            var price = row[row.Table[Heading.OverlapCost] ?? row.Table[Heading.FixedCost]].Cell;
            if (!row.Has(Heading.Overlap) && Numeral.Roughly(price) != 0)
                context.Remarks.Refuse(price, NeedsOverlap);
        }
        else if (!source.Lag.IsBlank)
            WorkFields.Lag.Read!(new RowSubject(link, predecessor), source.Lag, context);

        NoteFraction(link, predecessor);
        return link;
    }

    // A share of a duration is rounded to a period, so half of five days calls for shorter ones where they can be had.
    private void NoteFraction(Link link, Activity? predecessor)
    {
        if (link.LagPercent == 0 || draft.Table.IsOwnLayout || context.IsChoices)
            return;
        var times = context.Reader.Times;
        var canShorten = context.Project.Calendar is not null || times.Scale.Period > DurationUnit.Day;
        if (canShorten && predecessor?.Modes.Select(mode => mode.Duration).Distinct().ToList() is [var duration])
            times.HasFractions |= NumberReader.AsWhole(duration * link.LagPercent / 100) is null;
    }

    /// <summary>The links into an activity or a group, of which the plain ones are only ids.</summary>
    private readonly record struct Into(RepeatedField<string> Plain, RepeatedField<Link> Links)
    {
        public List<Link> From(string id) =>
        [
            .. Links.Where(link => link.Predecessor == id),
            .. Plain.Where(other => other == id).Select(_ => new Link { Predecessor = id }),
        ];

        public void Remove(Link link)
        {
            if (!Links.Remove(link))
                Plain.Remove(link.Predecessor);
        }

        public void Replace(Link old, Link link)
        {
            Remove(old);
            Links.Add(link);
        }
    }
}
