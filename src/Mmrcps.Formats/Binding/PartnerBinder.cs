using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Transforms;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Binding;

/// <summary>Binds the partners' tables, or with none, takes the partners from the bids.</summary>
internal static class PartnerBinder
{
    public static void Bind(List<Table> tables, Table activities, SheetContext context, Origins origins)
    {
        var project = context.Project;
        var present = project.Partners.FirstBy(partner => partner.Id);
        foreach (var table in tables)
        {
            FindBudgets(table, context);
            var binder = new TableBinder(table, context, origins);
            foreach (var row in table.Rows)
            {
                var id = context.Reader.Id(row.Id);
                if (!present.Remove(id, out var partner))
                    project.Partners.Add(partner = new Partner { Id = id });
                binder.Bind(row, partner);
            }
        }

        // A sheet of choices may have an empty table of partners, which lists nobody.
        var areListed = tables.Exists(table => !context.IsChoices || table.Rows.Count > 0);
        if (!areListed && activities.Rows.Count > 0)
            AddBidders(activities, context);
    }

    private static void AddBidders(Table activities, SheetContext context)
    {
        var project = context.Project;
        var ids = project.Activities.SelectMany(activity => activity.Modes).Select(mode => mode.PartnerId)
            .Except(project.Partners.Select(partner => partner.Id).Append("")).ToList();
        project.Partners.Add(ids.Select(id => new Partner { Id = id }));
        if (ids is [var first, ..])
        {
            context.Remarks.Note(
                activities[Heading.Partner]?.Title.Location ?? activities.Header.Location,
                $"Partners such as {Wording.Quote(first)} cost nothing to engage, as no table headed 'Partner' and "
                + "'Engagement cost' lists them.");
        }
    }

    private static void FindBudgets(Table table, SheetContext context)
    {
        var known = context.Project.Resources.Select(resource => resource.Id).Distinct().ToList();
        ResourceColumns.Match(table, known, column => column.Heading.Is(Heading.Unknown, Heading.Points));
        foreach (var column in table.All(Heading.Points).Where(column => table.Cells(column).Any()))
        {
            var budget = context.Demands.Add(column.Text.ToLowerInvariant(), column.Title);
            (budget.Kind, budget.Capacity) = (ResourceKind.Nonrenewable, int.MaxValue);
            context.Demands.Learn();
            table.Relabel(column, Heading.Demand, budget.Id);
            context.Remarks.Note(
                column.Title.Location, $"{Wording.Quote(budget.Id)} has no limit, as no table gives its capacity.");
        }
    }
}
