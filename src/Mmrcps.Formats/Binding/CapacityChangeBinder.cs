using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Binding;

/// <summary>Binds capacities that hold from some time on, or from one time until another.</summary>
internal sealed class CapacityChangeBinder(Table table, SheetContext context, Origins origins)
{
    private readonly TableBinder binder = new(table, context, origins);
    private readonly List<(Resource Resource, CapacityChange From, CapacityChange End, Cell Until)> spells = [];

    public void Bind()
    {
        table.Use(Heading.Until);
        var resources = context.Project.Resources.FirstBy(resource => resource.Id);
        var id = "";
        foreach (var row in table.Rows)
        {
            var from = row[Heading.From];
            id = row.Id.IsBlank ? id : context.Reader.Id(row.Id);
            if (from.IsBlank && !resources.ContainsKey(id) && row[Heading.Until].IsBlank)
            {
                // With no "From", it is the capacity at the start.
                resources[id] = binder.Bind(row, context.Demands.Add(id, row.Id));
            }
            else if (from.IsBlank)
                context.Remarks.Fault(from.Cell.Location, "Give the period or date from which this capacity holds.");
            else if (resources.TryGetValue(id, out var resource))
                BindChange(resource, row);
            else
            {
                context.Remarks.Fault(
                    row.Id.Location,
                    $"There is no resource {Wording.Quote(id)}. List it with its capacity at the start.");
            }
        }

        foreach (var ofResource in spells.GroupBy(spell => spell.Resource.Id))
        {
            EndSpells(resources[ofResource.Key], ofResource.ToDictionary(
                spell => (object)spell.From, spell => (spell.End, spell.Until), ReferenceEqualityComparer.Instance));
        }
    }

    // A date with a time of day is exact, and stays as it is.
    private static string DayAfter(string date) =>
        DateOnly.TryParseExact(date, "O", out var day) && day < DateOnly.MaxValue ? Wording.Iso(day.AddDays(1)) : date;

    // Dates sort as text, and so do periods once they are padded.
    private static string When(CapacityChange change) =>
        change.FromDate != "" ? change.FromDate : $"#{change.From:D10}";

    private void BindChange(Resource resource, TableRow row)
    {
        var change = binder.Bind(row, new CapacityChange(), resource);
        resource.CapacityChanges.Add(change);
        if (row[Heading.Until] is not { IsBlank: false } until)
            return;

        // A date is the last day of the spell.
        var end = new CapacityChange();
        context.Reader.Moment(until, period => end.From = period, date => end.FromDate = DayAfter(date));
        origins.Add(end, row);
        spells.Add((resource, change, end, until.Cell));
    }

    // After a spell, the capacity goes back to what it would have been without it.
    private void EndSpells(Resource resource, Dictionary<object, (CapacityChange End, Cell Until)> ends)
    {
        var changes = resource.CapacityChanges.OrderBy(When, StringComparer.Ordinal).ToList();
        var lasting = resource.Capacity;
        var isMixed = changes.DistinctBy(change => change.FromDate == "").Count() > 1;
        foreach (var (i, change) in changes.Index())
        {
            if (!ends.TryGetValue(change, out var spell))
            {
                lasting = change.Capacity;
                continue;
            }

            var toNext = i + 1 < changes.Count ? string.CompareOrdinal(When(spell.End), When(changes[i + 1])) : -1;
            spell.End.Capacity = lasting;
            if (isMixed || (spell.End.FromDate == "") != (change.FromDate == ""))
            {
                context.Remarks.Refuse(
                    spell.Until, "cannot be placed among dates and periods. Use one or the other.");
            }
            else if (toNext > 0 || string.CompareOrdinal(When(spell.End), When(change)) <= 0)
                context.Remarks.Refuse(spell.Until, "must be after its 'From', and before the resource's next change.");
            else if (toNext < 0)
                resource.CapacityChanges.Add(spell.End);
        }
    }
}
