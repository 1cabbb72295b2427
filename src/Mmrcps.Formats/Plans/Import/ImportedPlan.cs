using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Plans.Import;

/// <summary>
/// A tool's plan and the project that it gives. Writing back compares an edited project with this one.
/// </summary>
/// <param name="Plan">The plan, with its logic restated.</param>
/// <param name="Document">The project.</param>
/// <param name="Calendars">The plan's calendars, by the ids that the project has for them.</param>
internal sealed record ImportedPlan(
    ToolPlan Plan, ProjectDocument Document, Dictionary<string, WorkCalendar> Calendars);
