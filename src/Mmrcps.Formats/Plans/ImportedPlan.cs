using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Plans;

/// <summary>
/// A tool's plan and the project that it gives. What another project changes in that is to be written.
/// </summary>
/// <param name="Plan">With its logic restated.</param>
/// <param name="Document">The project.</param>
/// <param name="Calendars">The plan's, by the ids that the project has for them.</param>
internal sealed record ImportedPlan(
    ToolPlan Plan, ProjectDocument Document, Dictionary<string, WorkCalendar> Calendars);
