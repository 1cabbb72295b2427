using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Transforms;

/// <summary>Leaves out the rows that are switched off or cancelled, and those that only span other work.</summary>
internal static class InactiveRows
{
    public static void Remove(WorkDraft draft)
    {
        draft.Table.Use(Heading.Active, Heading.Inactive);
        HashSet<SheetItem> removed = [];
        foreach (var item in draft.Items)
        {
            var (row, name) = (item.First, item.Id);
            var isSpan = !draft.Context.IsChoices
                && row[Heading.Kind].Cell.Text.ToLowerInvariant() is "level of effort" or "loe" or "hammock";
            if (!isSpan && !IsInactive(row, draft.Reader) && !(item.Parent is { } parent && removed.Contains(parent)))
                continue;
            removed.Add(item);
            draft.LeftOut[name] = isSpan ? row.Id.With("") : row[Heading.Predecessors].Cell;
            draft.Table[Heading.Status]?.IsRead |= !isSpan;
            draft.Remarks.Note(
                row.Location,
                $"{Wording.Quote(name)} is left out, as it {(isSpan ? "only spans other work" : "is not active")}.");
        }

        draft.Items.RemoveAll(removed.Contains);
        // The row was about another way to do the activity, which itself stays.
        if (draft.Context.IsChoices)
            draft.LeftOut.Clear();
    }

    /// <summary>What follows a row that is left out still follows what that row did.</summary>
    public static void Bypass(WorkDraft draft)
    {
        if (draft.LeftOut.Count == 0)
            return;
        var (links, earlier) = (draft.Links, new Dictionary<string, List<WrittenLink>>());
        draft.Links = [];
        foreach (var link in links.Where(link => !draft.LeftOut.ContainsKey(link.To)))
        {
            if (!draft.LeftOut.ContainsKey(link.From))
                LinkLists.Add(draft, link);
            else if (link.Row is null)
            {
                if (!earlier.TryGetValue(link.From, out var found))
                    earlier[link.From] = found = Before(link.From, draft);
                found.ForEach(written => LinkLists.Add(draft, written, link.To, link.Lag.Cell));
            }
        }
    }

    private static bool IsInactive(TableRow row, CellReader reader) =>
        reader.Flag(row[Heading.Active].Cell) is false
        || reader.Flag(row[Heading.Inactive].Cell) is true
        || row[Heading.Status].Cell.Text.ToLowerInvariant()
            is "inactive" or "cancelled" or "canceled" or "deleted" or "removed" or "omitted" or "excluded"
            or "not required" or "out of scope";

    // The links from active work that reach a row which is left out, through any others that are.
    private static List<WrittenLink> Before(string id, WorkDraft draft)
    {
        List<WrittenLink> found = [];
        HashSet<string> seen = [id];
        var open = new Queue<string>([id]);
        while (open.TryDequeue(out var next))
        {
            draft.Context.Cancellation.ThrowIfCancellationRequested();
            var links = draft.Context.Links.Read(draft.LeftOut[next], draft.Reader);
            foreach (var link in links.Where(link => seen.Add(link.Id)))
            {
                if (draft.LeftOut.ContainsKey(link.Id))
                    open.Enqueue(link.Id);
                else
                    found.Add(link);
            }
        }

        return found;
    }
}
