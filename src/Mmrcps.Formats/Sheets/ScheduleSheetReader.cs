using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>
/// Reads each activity's mode, times and state, and a replan's status date. The rest of a result follows from them and
/// the project.
/// </summary>
internal static class ScheduleSheetReader
{
    public static ScheduleDocument Read(List<Sheet> sheets, ReadOptions options)
    {
        var (schedule, remarks) = (new Schedule(), new Remarks());
        if (sheets is [var only] && IsSummary(only))
            throw new InvalidFileException(default, "The file holds no schedule.");
        if (sheets is [{ Name: "Schedule" }, ..])
            sheets.RemoveAll(IsDerived);
        var outline = SheetChoice.Outlines(sheets, TableKind.Schedule, TableKind.InResult, options, remarks)
            .Single(outline => outline.Tables.Count > 0);
        foreach (var setting in outline.Settings)
            remarks.Note(setting.Label.Location, "The row is left out, as settings come from the project.");

        var table = outline.Tables[0];
        table.CheckColumns(remarks);
        var (reader, origins) = (new CellReader(table.Quantities, options, remarks), new Origins(schedule));
        foreach (var row in table.Rows)
        {
            var entry = new ScheduledActivity
            {
                ActivityId = reader.Id(row[table.IdColumn]),
                ModeId = reader.Id(row[table.Column(Heading.Mode)]),
                State = row[table.Column(Heading.Status)].Text switch
                {
                    "under way" => ActivityState.UnderWay,
                    "finished" => ActivityState.Finished,
                    _ => ActivityState.Unspecified,
                },
            };
            Cell[] starts = [row[table.Column(Heading.Start)], row[table.Column(Heading.StartDate)]];
            if (Array.TrueForAll(starts, cell => cell.IsBlank))
                remarks.Fault(row[table.KeyColumn].Location, "The start is missing.");
            foreach (var cell in starts)
                reader.Moment(cell, period => entry.Start = period, day => entry.StartDate = day);
            foreach (var heading in (ReadOnlySpan<Heading>)[Heading.Finish, Heading.FinishDate])
            {
                reader.Moment(
                    row[table.Column(heading)],
                    period => entry.Finish = period,
                    day => entry.FinishDate = day);
            }

            reader.Moment(table[row, Heading.Resume], period => entry.Resume = period, day => entry.ResumeDate = day);
            reader.Moment(
                table[row, Heading.StatusDate],
                period => schedule.StatusPeriod = period,
                day => schedule.StatusDate = day);
            schedule.Activities.Add(entry);
            origins.Add(entry, table, row);
        }

        remarks.ThrowIfFaulty();
        return new ScheduleDocument(schedule, remarks.Notes, origins.Locate);
    }

    // The sheets that follow from the schedule have nothing to read.
    private static bool IsDerived(Sheet sheet) =>
        sheet.Name is "Summary" or "Risk" or "Resources" or "Partners" or "Groups" or "Moves";

    private static bool IsSummary(Sheet sheet) =>
        sheet.Rows.Take(2).Any(row => row.Cells is [{ Text: "Status" }, { Text: "Infeasible" or "Not found" }]);
}
