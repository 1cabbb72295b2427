using Mmrcps.Formats.Tables;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Reads the partners' tables, or takes the partners from the bids.</summary>
internal sealed class PartnersReader(SheetContext context)
{
    private readonly Project project = context.Project;

    public void Read(Table[] tables, Table? activities)
    {
        var earlier = project.Partners.DistinctBy(partner => partner.Id).ToDictionary(partner => partner.Id);
        foreach (var table in tables)
        {
            table.CheckColumns(context.Remarks);
            foreach (var row in table.Rows)
            {
                var id = context.Reader.Id(row[table.IdColumn]);
                if (!earlier.Remove(id, out var partner))
                    project.Partners.Add(partner = new Partner { Id = id });
                partner.EngagementCost = context.Reader.Numbers.Money(table[row, table.KeyColumn]);
                context.Origins.Add(partner, table, row);
            }
        }

        if (activities is not null && Array.TrueForAll(tables, table => context.IsChoices && table.Rows.Count == 0))
            Assume(activities);
    }

    private void Assume(Table activities)
    {
        var ids = project.Activities.SelectMany(activity => activity.Modes)
            .Select(mode => mode.PartnerId)
            .Except(project.Partners.Select(partner => partner.Id).Append(""))
            .ToList();
        project.Partners.Add(ids.Select(id => new Partner { Id = id }));
        if (ids is [var first, ..])
        {
            context.Remarks.Note(
                activities.Header[activities.Column(Heading.Partner)].Location,
                $"Partners such as {Wording.Quote(first)} cost nothing to engage, "
                + "as no table headed 'Partner' and 'Engagement cost' lists them.");
        }
    }
}
