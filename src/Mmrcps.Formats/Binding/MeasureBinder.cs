using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Binding;

/// <summary>Binds measures. One in a sheet of choices replaces the project's own of the same name.</summary>
internal sealed class MeasureBinder(SheetContext context, Origins origins)
{
    private readonly Project project = context.Project;
    private readonly List<Measure> present = [.. context.Project.Measures];
    private readonly HashSet<string> ids = [];

    public void Bind(Table table)
    {
        var binder = new TableBinder(table, context, origins);
        table.Use(Heading.WorkingDays);
        table.Rows.RemoveAll(row => row.Id.Text.StartsWith('#') || !Array.Exists(table.Kind.Keys, row.Has));
        foreach (var row in table.Rows)
        {
            var measure = binder.Bind(row, new Measure { Id = context.Reader.Id(row.Id) });
            if (measure.Id == "")
                context.Remarks.Fault(row.Id.Location, "The measure needs a name, such as 'overtime'.");
            else if (row.Has(Heading.OverlapCost) && !row.Has(Heading.Overlap))
                context.Remarks.Refuse(row[Heading.OverlapCost].Cell, LinkBinder.NeedsOverlap);
            else if (!row.Has(Heading.WorkingDays))
                Add(measure, row);
            else
                new LongerWeeks(context, row[Heading.WorkingDays].Cell).Offer(measure).ForEach(one => Add(one, row));
        }
    }

    // Rows may share a name, as overtime for the fitters and for the roofers do, so each later one gets a number.
    private void Add(Measure measure, TableRow row)
    {
        if (project.Measures.Count > Limits.Measures + present.Count)
            throw context.Remarks.PastLimit(row.Location, Limits.Measures, "measures");

        var name = measure.Id;
        for (var count = 2; !ids.Add(measure.Id); count++)
            measure.Id = $"{name} ({count})";

        if (present.Find(other => other.Id == measure.Id) is { } replaced)
        {
            project.Measures.Remove(replaced);
            context.Remarks.Note(row.Location, $"This replaces the project's measure {Wording.Quote(measure.Id)}.");
        }

        project.Measures.Add(measure);
        origins.Add(measure, row);
    }
}
