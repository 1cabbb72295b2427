using Mmrcps.Cli.Terminal;
using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;

namespace Mmrcps.Cli.Views;

/// <summary>
/// A Gantt chart in text, with each resource's load under it. It fits the screen's width at any size.
/// </summary>
internal sealed class GanttView
{
    private const int MostRows = 120;
    private const int Bands = 40;
    private const string Levels = " ▁▂▃▄▅▆▇█";
    private const char Own = '▇';
    private const char Partner = '▒';
    private const char Float = '─';
    private const char Idle = '░';
    private const char Milestone = '◆';
    private const char Grid = '·';
    private const char DeadlineMark = '┃';
    private const char StatusMark = '╎';
    private readonly Screen screen;
    private readonly Schedule schedule;
    private readonly List<(string Label, ScheduledActivity[] Activities)> rows;
    private readonly List<(ResourceUse Use, string Peak)> loads;
    private readonly List<(int Cell, string Label)> ticks;
    private readonly TimeAxis axis;
    private readonly int labelWidth;
    private readonly int? deadline;
    private readonly ProjectTimes times;

    public GanttView(Screen screen, Schedule schedule, ProjectTimes times)
    {
        (this.screen, this.schedule, this.times, rows) = (screen, schedule, times, Rows(schedule));
        loads =
        [
            .. schedule.Resources.Zip(times.Reader.Source.Resources).Where(
                use => use.First is { Steps.Count: > 0, Peak: > 0 })
                .Select(use => (use.First, DescribePeak(use.First, use.Second))),
        ];
        var labels = rows.Select(row => row.Label).Concat(loads.Select(load => load.Use.ResourceId));
        labelWidth = Math.Min(labels.Max(TextWidth.Of), screen.Width / 4);

        // A far deadline would squeeze the work into a corner.
        deadline = times.Deadline - schedule.Finish <= (schedule.Finish - schedule.Start) / 4 ? times.Deadline : null;
        var margin = loads.Aggregate(2, (widest, load) => Math.Max(widest, load.Peak.Length + 3));
        axis = new(schedule.Start, deadline ?? schedule.Finish, Math.Max(8, screen.Width - labelWidth - 4 - margin));
        ticks = axis.Ticks(times.Day);
    }

    public void Write()
    {
        Label("").Line(TimeAxis.Labels(ticks, screen.Width - labelWidth - 5), Style.Dim);
        rows.ForEach(row => WriteBars(row.Label, row.Activities));
        screen.Line();
        loads.ForEach(
            load => Label(load.Use.ResourceId).Write(Load(load.Use), Style.Yellow).Line($"  {load.Peak}", Style.Dim));
        string?[] key =
        [
            rows.Count < schedule.Activities.Count ? "activities grouped in order of start" : null,
            schedule.Partners.Count > 0 ? $"{Partner} partner" : null,
            rows.Exists(row => row.Activities is [var only] && only.Start == only.Finish)
                ? $"{Milestone} milestone"
                : null,
            schedule.Activities.Any(row => row.TotalFloat > 0) && rows.Count == schedule.Activities.Count
                ? $"{Float} float"
                : null,
            loads.Exists(load => Load(load.Use).Contains(Idle)) ? $"{Idle} on site and idle" : null,
            schedule.HasStatusPeriod ? $"{StatusMark} status date" : null,
            deadline is null ? null : $"{DeadlineMark} deadline",
        ];
        if (string.Join("   ", key.OfType<string>()) is { Length: > 0 } legend)
        {
            Label("").Line(legend, Style.Dim).Line();
        }
        else if (loads.Count > 0)
        {
            screen.Line();
        }
    }

    private static List<(string, ScheduledActivity[])> Rows(Schedule schedule)
    {
        var count = schedule.Activities.Count;
        var size = count <= MostRows ? 1 : (count + Bands - 1) / Bands;
        return
        [
            .. schedule.Activities.OrderBy(activity => activity.Start).Chunk(size).Select((band, i) =>
                (size == 1 ? band[0].ActivityId : $"{(i * size) + 1}–{(i * size) + band.Length}", band)),
        ];
    }

    private static string DescribePeak(ResourceUse use, Resource resource) =>
        use.Steps.First(step => step.Used == use.Peak).Capacity is < int.MaxValue and var capacity
            ? $"peak {Captions.Units(resource, use.Peak)} of {Captions.Units(resource, capacity)}"
            : $"peak {Captions.Units(resource, use.Peak)}, no limit";

    private void WriteBars(string label, ScheduledActivity[] activities)
    {
        var cells = new string(' ', axis.Cells + 1).ToCharArray();
        ticks.ForEach(tick => cells[tick.Cell] = Grid);
        if (schedule is { HasStatusPeriod: true, StatusPeriod: var now } && now >= schedule.Start &&
            now <= schedule.Finish)
        {
            cells[axis.EdgeAt(now)] = StatusMark;
        }

        if (activities is [{ TotalFloat: > 0 } only])
        {
            var latest = Math.Min(times.EndOfFloat(only), schedule.Finish);
            cells.AsSpan(axis.CellsOf(only.Finish, latest)).Fill(Float);
        }

        foreach (var activity in activities)
        {
            var mark = activities.Length > 1 ? Own
                : activity.Start == activity.Finish ? Milestone
                : activity.PartnerId.Length > 0 ? Partner
                : Own;
            cells.AsSpan(axis.CellsOf(activity.Start, activity.Finish)).Fill(mark);
        }

        cells[^1] = deadline is null ? cells[^1] : DeadlineMark;
        Label(label);
        for (var rest = new string(cells).TrimEnd(); rest.Length > 0;)
        {
            var style = StyleOf(rest[0]);
            var run = rest.TakeWhile(cell => StyleOf(cell) == style).Count();
            screen.Write(rest[..run], style);
            rest = rest[run..];
        }

        screen.Line();
    }

    private static Style StyleOf(char cell) => cell switch
    {
        Own => Style.Cyan,
        Partner => Style.Magenta,
        Milestone => Style.Bold,
        DeadlineMark => Style.Red,
        _ => Style.Dim,
    };

    /// <summary>Each cell shows the highest share of the capacity that is in use within it.</summary>
    private string Load(ResourceUse use)
    {
        var levels = new int[axis.Cells];
        foreach (var step in use.Steps.Where(step => step.Used > 0))
        {
            var full = step.Capacity == int.MaxValue ? use.Peak : Math.Max(1, step.Capacity);
            var level = (int)Math.Clamp(step.Used * (Levels.Length - 1) / full, 1, Levels.Length - 1);
            foreach (ref var cell in levels.AsSpan(axis.CellsOf(step.Start, step.Finish)))
            {
                cell = Math.Max(cell, level);
            }
        }

        var cells = Array.ConvertAll(levels, level => Levels[level]);
        foreach (var step in use.Steps.Where(step => step is { Used: 0, OnSite: > 0 }))
        {
            cells.AsSpan(axis.CellsOf(step.Start, step.Finish)).Replace(Levels[0], Idle);
        }

        return new(cells);
    }

    private Screen Label(string label) =>
        screen.Write($"  {TextWidth.Pad(TextWidth.Cut(label, Math.Max(1, labelWidth)), labelWidth)}  ");
}
