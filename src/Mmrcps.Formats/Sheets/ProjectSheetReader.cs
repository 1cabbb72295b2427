using Mmrcps.Formats.Binding;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Transforms;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>
/// Reads a project in three stages: it finds the layout, transforms the tables into canonical ones, and binds those.
/// Calendars and resources go through them before the work, whose cells cannot be understood without them.
/// </summary>
internal sealed class ProjectSheetReader
{
    private readonly Remarks remarks = new();
    private readonly SheetLayout layout;
    private readonly Table activities;
    private readonly SheetContext context;
    private readonly Origins origins;

    private ProjectSheetReader(List<Sheet> sheets, ReadOptions options, Project project)
    {
        layout = new SheetLayout(
            sheets, TableKind.OfProject, options, remarks, needsMain: project.Activities.Count == 0);
        activities = layout.Main ?? Table.Empty(TableKind.Activities);
        var evidence = layout.Settings.Where(setting => setting.Heading != Heading.Project)
            .SelectMany(setting => setting.Values)
            .Concat(layout.Tables.SelectMany(table => table.Quantities));
        (context, origins) = (new SheetContext(project, evidence, options, remarks), new Origins(project));
    }

    private CellReader Reader => context.Reader;

    public static ProjectDocument Read(List<Sheet> sheets, ReadOptions options) => ColumnAdvice.Read(options, chosen =>
    {
        // Whether half a day or a lag in hours calls for shorter periods shows only once the sheet has been read.
        for (DurationUnit? period = null; ;)
        {
            var reader = new ProjectSheetReader(sheets, chosen, new Project());
            if (!reader.ReadAll(period) || (period = ScaleChoice.Shorter(reader.Reader)) is null)
                return reader.Finish();
        }
    });

    /// <summary>Reads a sheet that adds to a project, and gives a copy of the project with the additions.</summary>
    public static ProjectDocument ReadChoices(List<Sheet> sheets, ReadOptions options, ProjectDocument original) =>
        ColumnAdvice.Read(options, chosen =>
        {
            var reader = new ProjectSheetReader(sheets, chosen, original.Project.Clone());
            reader.ReadAll(original.Period);
            return reader.Finish();
        });

    // True if the sheet needs shorter periods than these.
    private bool ReadAll(DurationUnit? period)
    {
        if (layout.Main is not null)
            RequiredColumns.Check(activities, context);
        foreach (var table in layout.Of(TableKind.Resources).Append(activities))
            UnitColumns.Apply(table, remarks);
        var settings = SettingsRow.Of(layout.Settings, context);
        var calendars = ReadTime(settings, period);
        BindTerms(settings);

        var resources = new ResourceBinder(context, origins);
        layout.Of(TableKind.Resources).Append(ResourceRows.Take(activities, remarks)).ToList().ForEach(resources.Bind);
        layout.Of(TableKind.CapacityChanges).ForEach(table => new CapacityChangeBinder(table, context, origins).Bind());
        context.Demands.Learn();

        var draft = new WorkDraft(activities, layout, context);
        draft.Transform();
        new WorkBinder(draft, origins).Bind();
        new MaxLagBinder(draft, origins).Bind(layout.Of(TableKind.MaxLags));
        resources.PriceAllCrews();
        PartnerBinder.Bind(layout.Of(TableKind.Partners), activities, context, origins);

        layout.Of(TableKind.Measures).ForEach(new MeasureBinder(context, origins).Bind);
        layout.Of(TableKind.RiskEvents).ForEach(new RiskEventBinder(context, origins).Bind);
        var names = new Lazy<ActivityNames>(() => new(context.Project, context.Probe));
        new UnreadColumns(activities, remarks, draft.UnusedResources, names).Check();
        foreach (var table in layout.Tables.Where(table => table != activities))
            new UnreadColumns(table, remarks).Check();
        CheckCountedTimes();
        return Reader.Times.HasFractions || calendars.NeedsHours;
    }

    private CalendarBinder ReadTime(TableRow settings, DurationUnit? period)
    {
        if (!context.IsChoices)
            StatedDates.FillSettings(activities, settings, context);
        Reader.HasCalendar = context.Project.Calendar is not null || !settings[Heading.StartDate].IsBlank;
        var scale = context.IsChoices && Reader.HasCalendar is false
            ? new TimeScale(period ?? DurationUnit.Day, period ?? DurationUnit.Day) { IsAssumed = period is null }
            : ScaleChoice.First(activities, Reader.HasCalendar is true);
        var calendars = new CalendarBinder(layout, settings, context, origins);
        calendars.Bind(scale with { Period = period ?? scale.Period });

        // This program may write a period that looks like a spreadsheet's number for a day, but never the start so.
        var mayHaveDayNumbers = !activities.IsOwnLayout || Numeral.IsIn(settings[Heading.StartDate].Cell);
        if (mayHaveDayNumbers && DateOnly.TryParse(context.Project.Calendar?.StartDate, out var first))
            Reader.FirstYear = first.Year;
        if (!context.IsChoices && activities.KeyColumn is { Index: > 0 } durations
            && durations.Heading == Heading.Duration)
            Reader.Times.StateUnit = unit => HeadingChoices.For(activities, durations, $"Duration ({Unit.Name(unit)})");
        return calendars;
    }

    private void BindTerms(TableRow settings)
    {
        // A range replaces the one that the project has.
        if (Array.Exists(RangeFields.Headings, settings.Has) && context.Project.Uncertainty is { } earlier)
        {
            earlier.ClearLowFactor();
            earlier.ClearHighFactor();
        }

        new TableBinder(settings.Table, context, origins, setting => !CalendarBinder.IsOfCalendar(setting))
            .Bind(settings, context.Project);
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
        var (project, scale) = (context.Project, Reader.Times.Scale);
        if (activities.Rows is [] && !context.IsChoices)
            remarks.Fault(activities.Header.Location, "There are no activities under this header. Add a row for each.");
        if (Reader.HasCalendar is false && scale.Period != scale.DefaultUnit)
            remarks.Note(activities.KeyColumn!.Title.Location, $"Periods are {Unit.Name(scale.Period)}.");
        // The choice may be meant for another file that is read with this one.
        foreach (var heading in layout.Choices.Unused.Select(choice => Wording.Quote(choice.Heading)))
            remarks.Note(default, $"No column is headed {heading}, so the meaning chosen for it is not used here.");

        var document = new ProjectDocument(project, remarks.Notes, origins.Locate)
        {
            Period = Reader.HasCalendar is true || scale.IsAssumed ? null : scale.Period,
        };
        if (!remarks.HasFaults)
            return document;
        throw new InvalidFileException(ColumnAdvice.OfferToIgnore(remarks.Faults, activities))
        {
            // Without its activities or one of its dates, validation would only repeat the faults found here.
            Document = project.Activities.Count > 0 && !Reader.Dates.HasFailed ? document : null,
        };
    }
}
