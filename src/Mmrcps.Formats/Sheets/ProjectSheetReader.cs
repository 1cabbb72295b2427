using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Reads a project from its settings and tables, which may be on one sheet or several.</summary>
internal sealed class ProjectSheetReader
{
    private readonly SheetContext context;
    private readonly List<Setting> settings;
    private readonly ILookup<TableKind, Table> tables;
    private readonly Table? activities;
    private readonly CalendarsReader calendars;

    private ProjectSheetReader(List<Sheet> sheets, ReadOptions options, Project project)
    {
        var remarks = new Remarks();
        var outlines = SheetChoice.Outlines(
            sheets, TableKind.Activities, TableKind.InProject, options, remarks, project.Activities.Count == 0);
        settings = [.. outlines.SelectMany(outline => outline.Settings)];
        tables = outlines.SelectMany(outline => outline.Tables).ToLookup(table => table.Kind);
        activities = tables[TableKind.Activities].SingleOrDefault();
        foreach (var table in tables[TableKind.Activities].Concat(tables[TableKind.Resources]))
            UnitColumns.Attach(table, remarks);
        var evidence = settings.Where(setting => setting.Heading != Heading.Project)
            .SelectMany(setting => setting.Values)
            .Concat(tables.SelectMany(kind => kind).SelectMany(table => table.Quantities));
        context = new SheetContext(project, evidence, options, remarks);
        calendars = new CalendarsReader(context);
    }

    private CellReader Reader => context.Reader;

    public static ProjectDocument Read(List<Sheet> sheets, ReadOptions options)
    {
        // Whether half a day or a lag in hours calls for shorter periods shows only once the sheet has been read.
        for (DurationUnit? period = null; ;)
        {
            var reader = new ProjectSheetReader(sheets, options, new Project());
            reader.ReadAll(period);
            var needsShorter = reader.Reader.Times.HasFractions || reader.calendars.NeedsHours;
            if (!needsShorter || (period = ScaleChoice.Shorter(reader.Reader)) is null)
                return reader.Finish();
        }
    }

    /// <summary>Reads a sheet that adds to a project, and gives a copy of the project with the additions.</summary>
    public static ProjectDocument ReadChoices(List<Sheet> sheets, ReadOptions options, ProjectDocument original)
    {
        var reader = new ProjectSheetReader(sheets, options, original.Project.Clone());
        reader.ReadAll(original.Period);
        return reader.Finish();
    }

    private void ReadAll(DurationUnit? period)
    {
        var values = new SettingsTableReader(context, settings);
        var stated = activities is null || context.IsChoices ? null : new StatedDates(activities, context);
        calendars.ReadStart(values, stated);
        if (activities is not { IsOwnLayout: true }
            && DateOnly.TryParse(context.Project.Calendar?.StartDate, out var day))
            Reader.FirstYear = day.Year;
        var scale = ScaleChoice.First(activities, Reader.HasCalendar is true);
        if (context.IsChoices && Reader.HasCalendar is false)
            scale =
                new TimeScale(period ?? DurationUnit.Day, period ?? DurationUnit.Day) { IsAssumed = period is null };
        calendars.Read(values, tables, scale with { Period = period ?? scale.Period });
        values.ReadTerms();

        var demands = new DemandReader(context);
        new ResourcesReader(context, demands).Read(tables, activities);
        var links = new LinksReader(context);
        new GroupsReader(context, links).Read(tables[TableKind.Groups]);
        var work = activities is null ? null : new ActivitiesReader(activities, context, demands, links, stated);
        work?.Read();
        links.Read(tables[TableKind.Links]);
        work?.Finish(stated);
        new PartnersReader(context).Read([.. tables[TableKind.Partners]], activities);
        CheckCountedTimes();
    }

    // "Day 25" is the 25th working day, and that is not period 25 once days off or nights are periods too.
    private void CheckCountedTimes()
    {
        foreach (var (cell, unit) in Reader.Counted.Where(entry => Numeral.Roughly(entry.Cell) != 0))
        {
            var hasUnit = (Numeral.Parse(cell.Text)?.Unit.Time ?? unit.Time) is not (null or DurationUnit.Period);
            if (Reader.HasHours || context.HasAddedElapsed || (hasUnit && context.Project.Calendars.Count > 0))
                Reader.Numbers.Fault(cell, "must be a date, as this project has working hours or several calendars.");
        }
    }

    private ProjectDocument Finish()
    {
        var (project, remarks, scale) = (context.Project, context.Remarks, Reader.Times.Scale);
        if (activities is { Rows: [] } && !context.IsChoices)
            remarks.Fault(activities.Header.Location, "There are no activities under this header. Add a row for each.");
        if (Reader.HasCalendar is false && scale.Period != scale.Bare)
            remarks.Note(activities!.Header[activities.KeyColumn].Location, $"Periods are {Unit.Name(scale.Period)}.");

        var document = new ProjectDocument(project, remarks.Notes, context.Origins.Locate)
        {
            Period = Reader.HasCalendar is true || scale.IsAssumed ? null : scale.Period,
        };
        // Without its activities or one of its dates, validation would only repeat the faults found here.
        remarks.ThrowIfFaulty(project.Activities.Count > 0 && !Reader.Dates.HasFailed ? document : null);
        return document;
    }
}
