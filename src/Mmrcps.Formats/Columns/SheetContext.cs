using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>What the transforms and the fields of one file's settings and tables share.</summary>
/// <param name="project">What they add to: nothing yet, or the project that a sheet of choices is for.</param>
/// <param name="evidence">The cells that may show how the file writes numbers and dates.</param>
/// <param name="options">What the user has settled.</param>
/// <param name="remarks">Takes the faults and notes.</param>
internal sealed class SheetContext(Project project, IEnumerable<Cell> evidence, ReadOptions options, Remarks remarks)
{
    private readonly Dictionary<string, WeekLength> weeks = [];

    public Project Project => project;

    public Remarks Remarks => remarks;

    public CellReader Reader { get; } = new(evidence, options, remarks);

    /// <summary>Reads cells without reporting their faults, for a transform that only needs to look ahead.</summary>
    public CellReader Probe { get; } = new(evidence, options, new Remarks { IsSilent = true });

    public DemandReader Demands => field ??= new(project, Reader);

    public HolidayReader Holidays => field ??= new(Reader);

    /// <summary>It must not be used until the project has all its activities, groups and resources.</summary>
    public ProjectNames Names => field ??= new(project);

    /// <summary>Reads lists of links, once the ids of the activities and groups are known.</summary>
    public LinkText Links { get; set; } = new([]);

    /// <summary>The activities whose durations are elapsed time, although their lags need not be.</summary>
    public HashSet<string> Elapsed { get; } = [];

    public CancellationToken Cancellation => options.Cancellation;

    /// <summary>Whether the sheet adds choices to a project that has activities already.</summary>
    public bool IsChoices { get; } = project.Activities.Count > 0;

    /// <summary>Whether a calendar has been added for elapsed time, which makes periods days of the calendar.</summary>
    public bool HasAddedElapsed { get; private set; }

    /// <summary>Reports a cell that names something which the project lacks, and offers the nearest name.</summary>
    public void ReportUnknown(Cell cell, string noun, string written, IEnumerable<string> known)
    {
        // Looking for a slip among many ids takes too long to do for every row of the wrong sheet.
        var hint = remarks.HasFaults ? "" : Spelling.Hint(written, known);
        remarks.Fault(cell.Location, $"The project has no {noun} {Wording.Quote(written)}.{hint}");
    }

    /// <summary>What a day and a week are on one of the project's calendars, once they have all been read.</summary>
    public WeekLength WeekOf(string calendarId)
    {
        if (weeks.TryGetValue(calendarId, out var week))
            return week;
        var usual = Reader.Times.Scale.Week;
        return weeks[calendarId] = project.Calendars.FirstOrDefault(other => other.Id == calendarId) switch
        {
            null => usual,
            var calendar when Reader.HasHours => WeekLength.Of(calendar),
            var calendar => usual with { Days = WeekLength.Of(calendar).Days },
        };
    }

    /// <summary>The id of a calendar that never stops, which is added if need be.</summary>
    public string ElapsedCalendar(Cell cell)
    {
        if (Reader.HasCalendar is not true)
        {
            if (Reader.Times.Scale.Week != WeekLength.Elapsed)
                Reader.NeedStart(cell, "Elapsed time among working time");
            return "";
        }

        var found = project.Calendars.FirstOrDefault(calendar =>
            calendar is { Holidays: [], Exceptions: [] }
            && WorkCalendar.WeekOf(calendar).All(day => Shift.Length(day) == Shift.MinutesInDay));
        if (found is not null)
            return found.Id;

        var id = "Elapsed";
        while (project.Calendar.Id == id || project.Calendars.Any(calendar => calendar.Id == id))
            id += "+";
        HasAddedElapsed = project.Calendars.Count == 0;
        project.Calendars.Add(new Calendar { Id = id, WorkingDays = { Enum.GetValues<Weekday>()[1..] } });
        return id;
    }
}
