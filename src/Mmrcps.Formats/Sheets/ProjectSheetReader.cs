using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Reads a project from its settings and tables, which may be on one sheet or several.</summary>
internal static class ProjectSheetReader
{
    public static ProjectDocument Read(List<Sheet> sheets, ReadOptions options)
    {
        var (project, remarks) = (new Project(), new Remarks());
        var outlines = SheetChoice.Outlines(sheets, TableKind.Activities, TableKind.InProject, options, remarks);
        var settings = outlines.SelectMany(outline => outline.Settings).ToList();
        var tables = outlines.SelectMany(outline => outline.Tables).ToLookup(table => table.Kind);
        var evidence = settings.Where(setting => setting.Heading != Heading.Project)
            .SelectMany(setting => setting.Values)
            .Concat(tables.SelectMany(kind => kind).SelectMany(table => table.Quantities));
        var (reader, origins) = (new CellReader(evidence, options, remarks), new Origins(project));

        new SettingsTableReader(project, reader, origins).Read(settings);
        var activities = tables[TableKind.Activities].Single();
        var resources = new ResourcesReader(project, reader, origins);
        foreach (var table in tables[TableKind.Resources])
            resources.ReadTable(table);
        resources.ReadLabelledRows(activities);
        foreach (var table in tables[TableKind.CapacityChanges])
            resources.ReadChanges(table);
        project.Activities.Add(new ActivitiesReader(activities, resources.Columns(activities), reader, origins).Read());
        if (activities.Rows.Count == 0)
            remarks.Fault(activities.Header.Location, "There are no activities under this header. Add a row for each.");

        foreach (var table in tables[TableKind.Partners])
            ReadPartners(table, project, reader, origins);
        if (!tables.Contains(TableKind.Partners))
            AssumePartners(activities, project, remarks);

        var document = new ProjectDocument(project, remarks.Notes, origins.Locate);
        // Without its activities or one of its dates, validation would only repeat the faults found here.
        remarks.ThrowIfFaulty(project.Activities.Count > 0 && !reader.Dates.HasFailed ? document : null);
        return document;
    }

    private static void ReadPartners(Table table, Project project, CellReader reader, Origins origins)
    {
        table.CheckColumns(reader.Remarks);
        foreach (var row in table.Rows)
        {
            var partner = new Partner
            {
                Id = reader.Id(row[table.IdColumn]),
                EngagementCost = reader.Numbers.Money(row[table.KeyColumn]),
            };
            project.Partners.Add(partner);
            origins.Add(partner, table, row);
        }
    }

    private static void AssumePartners(Table activities, Project project, Remarks remarks)
    {
        var ids = project.Activities.SelectMany(activity => activity.Modes)
            .Select(mode => mode.PartnerId)
            .Where(id => id != "");
        project.Partners.Add(ids.Distinct().Select(id => new Partner { Id = id }));
        if (project.Partners is [var first, ..])
        {
            remarks.Note(
                activities.Header[activities.Column(Heading.Partner)].Location,
                $"Partners such as {Wording.Quote(first.Id)} cost nothing to engage, "
                + "as no table is headed 'Partner' and 'Engagement cost'.");
        }
    }
}
