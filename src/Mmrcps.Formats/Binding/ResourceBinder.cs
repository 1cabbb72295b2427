using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.V1;

namespace Mmrcps.Formats.Binding;

/// <summary>Binds resources. A sheet of choices changes those that the project has, and adds the rest.</summary>
internal sealed class ResourceBinder(SheetContext context, Origins origins)
{
    private readonly List<Resource> present = [.. context.Project.Resources];

    public void Bind(Table table)
    {
        var (binder, project) = (new TableBinder(table, context, origins), context.Project);
        foreach (var row in table.Rows)
        {
            // MS Project gives every resource a calendar, which most often is the project's own.
            if (row[Heading.Calendar].Cell.Text == "Standard"
                && project is { Calendars: [], Calendar: null or { Id: not "Standard" } })
                row.Clear(Heading.Calendar);
            var id = context.Reader.Id(row.Id);
            var found = present.Find(resource => resource.Id == id)
                ?? present.Find(resource => resource.Name == id && id != "");
            var resource = binder.Bind(row, found ?? context.Demands.Add(id, row.Id));
            if (found is not null || row[Heading.Capacity] is not { IsBlank: true } capacity)
                continue;
            if (row[Heading.Kind].Cell.Text.Equals("material", StringComparison.OrdinalIgnoreCase))
                resource.Capacity = int.MaxValue;
            else
            {
                context.Remarks.Fault(
                    capacity.Cell.Location, "The capacity is missing. Give a number, or 'unlimited'.");
            }
        }
    }
}
