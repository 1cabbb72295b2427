using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Tables;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Reads capacities that hold from some time on, or from one time until another.</summary>
internal sealed class CapacityChangesReader(Table table, SheetContext context, DemandReader demands)
{
    private readonly List<(Resource Resource, CapacityChange From, CapacityChange End, Cell Until)> spells = [];

    public void Read()
    {
        table.CheckColumns(context.Remarks);
        var resources = context.Project.Resources.DistinctBy(resource => resource.Id).ToDictionary(r => r.Id);
        var id = "";
        foreach (var row in table.Rows)
        {
            var from = table[row, Heading.From];
            id = row[table.IdColumn].IsBlank ? id : context.Reader.Id(row[table.IdColumn]);
            if (from.IsBlank && !resources.ContainsKey(id) && table[row, Heading.Until].IsBlank)
            {
                // With no "From", it is the capacity at the start.
                var added = resources[id] = ResourcesReader.Add(context, id, row[table.IdColumn]);
                added.Capacity = Capacity(added, row);
                context.Origins.Add(added, table, row);
            }
            else if (from.IsBlank)
                context.Remarks.Fault(from.Cell.Location, "Give the period or date from which this capacity holds.");
            else if (resources.TryGetValue(id, out var resource))
                ReadChange(resource, row);
            else
            {
                context.Remarks.Fault(
                    row[table.IdColumn].Location,
                    $"There is no resource {Wording.Quote(id)}. List it with its capacity at the start.");
            }
        }

        foreach (var ofResource in spells.GroupBy(spell => spell.Resource.Id))
            EndSpells(resources[ofResource.Key], ofResource.ToDictionary(
                spell => (object)spell.From, spell => (spell.End, spell.Until), ReferenceEqualityComparer.Instance));
    }

    // Dates sort as text, and so do periods once they are padded.
    private static string When(CapacityChange change) =>
        change.FromDate != "" ? change.FromDate : $"#{change.From:D10}";

    private int Capacity(Resource resource, Row row)
    {
        if (row[table.KeyColumn].IsBlank)
            context.Remarks.Fault(
                row[table.KeyColumn].Location, "The capacity is missing. Give how many units there are.");
        return demands.Units(resource, table[row, table.KeyColumn], isCapacity: true);
    }

    private void ReadChange(Resource resource, Row row)
    {
        var change = new CapacityChange { Capacity = Capacity(resource, row) };
        context.Reader.Moment(table[row, Heading.From], period => change.From = period, day => change.FromDate = day);
        resource.CapacityChanges.Add(change);
        context.Origins.Add(change, table, row);
        if (table[row, Heading.Until] is not { IsBlank: false } until)
            return;

        // A date is the last day of the spell.
        var end = new CapacityChange();
        context.Reader.Moment(until, period => end.From = period, date => end.FromDate =
            DateOnly.TryParseExact(date, "O", out var day) && day < DateOnly.MaxValue
                ? Wording.Iso(day.AddDays(1))
                : date);
        context.Origins.Add(end, table, row);
        spells.Add((resource, change, end, until.Cell));
    }

    // After a spell, the capacity goes back to what it would have been without it.
    private void EndSpells(Resource resource, Dictionary<object, (CapacityChange End, Cell Until)> ends)
    {
        var changes = resource.CapacityChanges.OrderBy(When, StringComparer.Ordinal).ToList();
        var (lasting, isMixed) = (resource.Capacity, changes.DistinctBy(change => change.FromDate == "").Count() > 1);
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
                context.Reader.Numbers.Fault(
                    spell.Until, "cannot be placed among dates and periods. Use one or the other.");
            else if (toNext > 0 || string.CompareOrdinal(When(spell.End), When(change)) <= 0)
                context.Reader.Numbers.Fault(spell.Until, "must be after its 'From', and before the resource's next.");
            else if (toNext < 0)
                resource.CapacityChanges.Add(spell.End);
        }
    }
}
