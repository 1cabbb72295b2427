using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.Planning;
using Mmrcps.Testing.Plans;
using Mmrcps.V1;

namespace Mmrcps.Formats.Tests;

/// <summary>
/// Small files of both planning tools, and what solving them gives. They start on Monday 1 March 2027.
/// </summary>
internal static class ToolFiles
{
    private const string Day = "((0||0(s|08:00|f|12:00)())(0||1(s|13:00|f|17:00)()))";

    private const string Times =
        "<WorkingTimes><WorkingTime><FromTime>08:00:00</FromTime><ToTime>12:00:00</ToTime></WorkingTime>"
        + "<WorkingTime><FromTime>13:00:00</FromTime><ToTime>17:00:00</ToTime></WorkingTime></WorkingTimes>";

    /// <summary>
    /// An XER file from rows such as <c>TASK task_code=A remain_drtn_hr_cnt=8</c>, set apart by bars. An activity's
    /// code is its key too, and in a value an underscore after a digit is a space. Calendar 5 works five days and
    /// calendar 7 works all seven.
    /// </summary>
    public static string Primavera(string rows)
    {
        var given = rows.Split('|', StringSplitOptions.TrimEntries).Select(row => row.Split(' '))
            .Select(
                words => (Table: words[0], Fields: words.Skip(1).Select(word => word.Split('='))
                    .ToDictionary(pair => pair[0], pair => Spaced(pair[1]))))
            .ToList();
        if (!given.Exists(row => row.Table == "PROJECT"))
            given.Insert(0, ("PROJECT", []));
        given.InsertRange(0, new[] { 5, 7 }.Select(days => ("CALENDAR", new Dictionary<string, string>
        {
            ["clndr_id"] = $"{days}",
            ["clndr_name"] = $"{days} days",
            ["clndr_data"] = "(0||CalendarData()((0||DaysOfWeek()("
                + string.Concat(Enumerable.Range(1, 7)
                    .Select(day => $"(0||{day}(){(days == 7 || day is > 1 and < 7 ? Day : "()")})"))
                + "))(0||Exceptions()((0||0(d|46472)())))))",
        })));
        var text =
            new StringBuilder("ERMHDR\t19.12\t2027-02-01\tProject\tadmin\tAdmin\tdb\tProject Management\tUSD\r\n");
        foreach (var table in given.GroupBy(row => row.Table, row => WithDefaults(row.Table, row.Fields)))
        {
            var names = table.SelectMany(row => row.Keys).Distinct().ToList();
            text.Append($"%T\t{table.Key}\r\n%F\t{string.Join('\t', names)}\r\n");
            foreach (var row in table)
                text.Append($"%R\t{string.Join('\t', names.Select(name => row.GetValueOrDefault(name)))}\r\n");
        }

        return text.Append("%E\r\n").ToString();

        static string Spaced(string value) => char.IsDigit(value.FirstOrDefault()) ? value.Replace('_', ' ') : value;
    }

    /// <summary>MS Project's XML, whose calendar 1 works five days. The rest goes after the calendars.</summary>
    public static string MsProject(string tasks, string rest = "", string calendars = "", string own = "") =>
        $"""
        <?xml version="1.0" encoding="UTF-8"?>
        <Project xmlns="http://schemas.microsoft.com/project"><StartDate>2027-03-01T08:00:00</StartDate>
        <CalendarUID>1</CalendarUID><MinutesPerDay>480</MinutesPerDay>
        <Calendars><Calendar><UID>1</UID><Name>Standard</Name><IsBaseCalendar>1</IsBaseCalendar><WeekDays>
        {string.Concat(Enumerable.Range(1, 7).Select(WeekDay))}
        </WeekDays>{own}</Calendar>{calendars}</Calendars>
        <Tasks>
        {tasks}
        </Tasks>{rest}</Project>
        """;

    /// <summary>An element from fields such as <c>UID=1 Duration=PT8H0M0S</c>.</summary>
    public static string Element(string name, string fields, string inner = "")
    {
        var pairs = fields.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(field => field.Split('='));
        return $"<{name}>{string.Concat(pairs.Select(pair => $"<{pair[0]}>{pair[1]}</{pair[0]}>"))}{inner}</{name}>\n";
    }

    public static Schedule Solve(Project project) => Solve(project, gap: 0);

    /// <summary>Gives some schedule soon, where any will do.</summary>
    public static Schedule SolveRoughly(Project project) => Solve(project, gap: 1);

    private static Schedule Solve(Project project, double gap)
    {
        var request = new SolveRequest { Project = project, Options = new() { OmitStages = true, TargetGap = gap } };
        var result = SolvePlan.From(request).Run(_ => { }, RunLimits.None, CancellationToken.None);
        Assert.True(result.Schedule is not null, result.Cause?.Message);
        return result.Schedule;
    }

    /// <summary>Gives <c>A 01T08:00 02T17:00</c> for each activity, with the days of March 2027.</summary>
    public static string Dates(Schedule schedule) => string.Join(" | ", schedule.Activities.Select(entry =>
        $"{entry.ActivityId} {entry.StartDate} {entry.FinishDate}".Replace("2027-03-", "")));

    public static string Dates(string file, ReadOptions? options = null) =>
        Dates(Solve(Files.Read(file, "-", options).Project));

    /// <summary>Solves a file with some choices, and writes it in a tool's format.</summary>
    public static (byte[] File, Schedule Schedule, List<string> Notes) Write(
        byte[] file, FileFormat format, string? choices = null, ReadOptions? options = null)
    {
        var document = Files.Read(file, "-", options ??= ReadOptions.Default);
        if (choices is not null)
            document = ProjectFile.AddChoices(
                document, Encoding.UTF8.GetBytes(choices.Replace('|', '\n')), "bids.csv", options);
        var schedule = Solve(document.Project);
        var (written, notes) = Write(document.Project, schedule, PlanSource.Of(file, options), format);
        return (written, schedule, notes);
    }

    /// <summary>Edits a tool's plan, solves it and writes it back. Reading that must give the same dates.</summary>
    public static (byte[] File, List<string> Notes) Edit(string file, Action<Project> edit, ReadOptions? options = null)
    {
        var source = PlanSource.Of(Encoding.UTF8.GetBytes(file), options ?? ReadOptions.Default)!;
        var project = Files.Read(file, "-", options).Project;
        edit(project);
        var written = Write(project, Solve(project), source, source.Format);
        Assert.DoesNotContain(written.Notes, note => note.StartsWith("Rescheduled", StringComparison.Ordinal));
        return written;
    }

    /// <summary>Runs a check for each of some seeds, and reports the first few that fail.</summary>
    public static void ForSeeds(int count, Action<int> check)
    {
        var failures = Enumerable.Range(0, count)
            .Select(seed => Record.Exception(() => check(seed)) is { } error ? $"Seed {seed}: {error}" : null)
            .OfType<string>().ToList();
        Assert.True(failures.Count == 0, $"{failures.Count} failed.\n{string.Join('\n', failures.Take(5))}");
    }

    /// <summary>Writes a tool's file, and checks that it keeps the tool's rules.</summary>
    public static (byte[] File, List<string> Notes) Write(
        Project project, Schedule schedule, PlanSource? source, FileFormat format, bool linksResources = false)
    {
        using var file = new MemoryStream();
        var notes = PlanFile.Write(
            project, schedule, source, format, linksResources, file, EarlyDates.Of, CancellationToken.None);
        ToolRules.Check(file.ToArray(), source?.Format == format ? source.Content.ToArray() : null);
        return (file.ToArray(), notes);
    }

    private static string WeekDay(int day) => (day is 1 or 7
        ? Element("WeekDay", $"DayType={day} DayWorking=0")
        : Element("WeekDay", $"DayType={day} DayWorking=1", Times)).TrimEnd();

    private static Dictionary<string, string> WithDefaults(string table, Dictionary<string, string> fields)
    {
        var defaults = table switch
        {
            "PROJECT" => "proj_id=1|proj_short_name=P|clndr_id=5|"
                + "plan_start_date=2027-03-01 08:00|last_recalc_date=2027-03-01 08:00",
            "TASK" => $"task_id={fields["task_code"]}|proj_id=1|clndr_id=5|task_type=TT_Task|"
                + "early_start_date=|early_end_date=|cstr_type=|cstr_date=|cstr_type2=|cstr_date2=",
            "TASKPRED" => "pred_type=PR_FS|lag_hr_cnt=0",
            _ => "proj_id=1",
        };
        foreach (var pair in defaults.Split('|').Select(field => field.Split('=')))
            fields.TryAdd(pair[0], pair[1]);
        return fields;
    }
}
