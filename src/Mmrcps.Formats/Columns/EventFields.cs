using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>The fields of a risk event that <see cref="Fields"/> does not cover.</summary>
internal static partial class EventFields
{
    public static SheetField Id { get; } = Fields.On<RiskEvent>("id", null, (risk, _) => IdText.Listed(risk.Id));

    public static SheetField Activities { get; } = Fields.On<RiskEvent>(
        "activity_ids",
        (risk, entry, context) =>
            risk.ActivityIds.Add(context.Names.Activities.Find(entry.Cell, "activity", context).Distinct()),
        (risk, _) => string.Join(", ", risk.ActivityIds.Select(IdText.Listed)));

    /// <summary>A time, or a range of them: <c>2 to 4 weeks</c>.</summary>
    public static SheetField Delay { get; } = Fields.Span("delay") with { Read = ReadDelay };

    private static void ReadDelay(RowSubject row, Quantity entry, SheetContext context)
    {
        var (risk, reader) = ((RiskEvent)row.Message, context.Reader);
        if (entry.Cell.Value is not null || Range().Match(entry.Cell.Text) is not { Success: true, Groups: var ends })
        {
            risk.Delay = Periods(entry.Cell);
            return;
        }

        if (risk.HasLeastDelay)
            reader.Remarks.Refuse(entry.Cell, "gives the range a second time. Keep one.");
        var unit = ends["unit"].Value;
        risk.LeastDelay = Periods(entry.Cell.With($"{ends["least"]}{(ends["own"].Length > 0 ? ends["own"] : unit)}"));
        risk.MostDelay = Periods(entry.Cell.With($"{ends["most"]}{unit}"));
        risk.Delay = Middle(risk);

        int Periods(Cell cell) => reader.Times.Span(entry with { Cell = cell }, context.WeekOf(row.CalendarId)).Periods;
    }

    /// <summary>The most likely delay where only its range is given.</summary>
    public static int Middle(RiskEvent risk) => (int)(((long)risk.LeastDelay + risk.MostDelay + 1) / 2);

    [GeneratedRegex(
        @"^(?<least>\d[\d.,]{0,12})(?<own>( ?\p{L}{1,10})??) ?(to|\.\.|…|–|-) ?(?<most>\d[\d.,]{0,12})(?<unit>\D*)$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Range();
}
