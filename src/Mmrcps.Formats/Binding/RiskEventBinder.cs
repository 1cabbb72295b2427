using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Binding;

/// <summary>Binds the risk register. An event in a sheet of choices replaces the project's of the same id.</summary>
internal sealed class RiskEventBinder(SheetContext context, Origins origins)
{
    private readonly Project project = context.Project;
    private readonly Dictionary<string, RiskEvent> present =
        context.Project.RiskEvents.FirstBy(risk => risk.Id);

    private Dictionary<string, Activity> Activities =>
        field ??= project.Activities.FirstBy(activity => activity.Id);

    public void Bind(Table table)
    {
        // A delay's days are those of the work that it delays, so that is read first.
        var work = new TableBinder(table, context, origins, column => column.Heading == Heading.Activity);
        var rest = new TableBinder(table, context, origins, column => column.Heading != Heading.Activity);
        table.Rows.RemoveAll(row => row.Id.Text.StartsWith('#'));
        foreach (var row in table.Rows)
        {
            var risk = work.Bind(row, new RiskEvent { Id = context.Reader.Id(row.Id) });
            rest.Bind(row, risk, risk.ActivityIds is [var first, ..] ? Activities[first] : null);
            if (risk.HasMostDelay && row[table[Heading.Delay] ?? table[Heading.Duration]].IsBlank)
            {
                // Setting the least delay makes it present, so that a range with only its upper end starts from 0.
                if (!risk.HasLeastDelay)
                    risk.LeastDelay = 0;
                risk.Delay = EventFields.Middle(risk);
            }
            NoteDayLengths(risk, row);
            if (present.Remove(risk.Id, out var replaced))
            {
                project.RiskEvents.Remove(replaced);
                context.Remarks.Note(row.Location, $"This replaces the project's risk {Wording.Quote(risk.Id)}.");
            }

            project.RiskEvents.Add(risk);
        }
    }

    private void NoteDayLengths(RiskEvent risk, TableRow row)
    {
        var lengths = risk.ActivityIds.Select(id => context.WeekOf(Activities[id].CalendarId).DayMinutes);
        if (context.Reader.HasHours && lengths.Distinct().Skip(1).Any())
        {
            context.Remarks.Note(
                row.Location,
                "These activities work days of different lengths. The delay counts those of "
                + $"{Wording.Quote(risk.ActivityIds[0])}.");
        }
    }
}
