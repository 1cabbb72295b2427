using System.Collections.Immutable;
using Mmrcps.Engine;
using Mmrcps.Engine.Instances;
using Mmrcps.Planning.Dates;
using Mmrcps.Planning.Progress;
using Mmrcps.Planning.Requests;
using Mmrcps.Planning.Results;
using static Mmrcps.Text.Wording;

namespace Mmrcps.Planning;

/// <summary>Anyone's schedule, read against the remaining work of its project.</summary>
internal sealed class StatedSchedule
{
    private readonly FaultList faults;
    private readonly RowTrouble report;
    private readonly ImmutableArray<StatedRow> rows;

    /// <exception cref="InvalidRequestException">The two have faults, or the list already had some.</exception>
    public StatedSchedule(V1.Project? project, V1.Schedule? schedule, FaultList faults, RowTrouble report)
    {
        (this.faults, this.report) = (faults, report);
        var reader = new ProjectReader(project, faults);
        if (schedule is null)
        {
            faults.Add(new("schedule"), "A schedule is needed.");
        }

        rows = ScheduleReader.Read(schedule ?? new(), "schedule", reader, faults);
        var today = ScheduleReader.Today(schedule ?? new(), "schedule", reader);
        faults.ThrowIfAny();

        // What a replan took as planned up to its status date is as much a fact as what the project records.
        var itself = new NamedBaseline(schedule!, rows, today);
        var status = new Status(StatedPlan.Of(reader, today), itself, isAsPlanned: today is not null, faults);
        Writer = new(new(RemainingWork.Of(status, reader, faults)), status, new(reader, status.Begun.ContainsKey));
        Expansion = Requests.Expansion.Of(reader);
    }

    /// <summary>
    /// Reports an activity whose row does not fit the project. The words complete a sentence after its id.
    /// </summary>
    public delegate void RowTrouble(V1.ViolationKind kind, string activity, Func<string> words);

    public ScheduleWriter Writer { get; }

    /// <inheritdoc cref="Requests.Expansion"/>
    public long Expansion { get; }

    public Project Project => Writer.Project;

    public Timeline Timeline => Writer.Status.Timeline;

    /// <summary>By activity, for those that have one known mode.</summary>
    public SortedDictionary<int, Assignment> Assign()
    {
        var assigned = new SortedDictionary<int, Assignment>();
        var isListed = new bool[Project.Activities.Length];
        foreach (var row in rows)
        {
            var id = row.Source.ActivityId;
            if (row.Activity is not { } j)
            {
                report(
                    V1.ViolationKind.Coverage,
                    id,
                    () => $"is not in the project.{faults.Hint(id, Project.Activities.Select(a => a.Id))}");
                continue;
            }

            if (isListed[j])
            {
                report(V1.ViolationKind.Coverage, id, () => "is in the schedule more than once.");
            }
            else if (row.Mode is not { } m)
            {
                var modes = Project.Activities[j].Modes;
                report(
                    V1.ViolationKind.Coverage,
                    id,
                    () => $"has no mode {Quote(row.Source.ModeId)}: it has {List(modes, mode => Quote(mode.Id))}.");
            }
            else
            {
                assigned[j] = new(m, StartOfRest(row, j));
                CheckStatedTimes(row, assigned[j].Start, Project.Activities[j].Modes[m]);
            }

            isListed[j] = true;
        }

        foreach (var activity in Project.Activities.Where((_, j) => !isListed[j]))
        {
            report(V1.ViolationKind.Coverage, activity.Id, () => "is missing from the schedule.");
        }

        return assigned;
    }

    /// <summary>
    /// When the remaining work starts. For begun work, a result's row has the actual start instead, while a stage's row
    /// has the start of what remains.
    /// </summary>
    private int StartOfRest(StatedRow row, int j)
    {
        if (Writer.Status.Begun.GetValueOrDefault(j) is not { } work)
        {
            return row.Start;
        }

        var mode = Project.Activities[j].Modes[row.Mode!.Value];
        var timing = new Timing(mode.Duration, mode.Calendar);
        var isActual = row.Source.HasStart ? row.Start == work.Start : row.Source.StartDate == $"{work.StartDate}";
        return (work.Finish, row.Resume) switch
        {
            (null, { } resume) => resume,
            _ when !isActual => row.Start,
            (not null, _) => work.Start,
            _ when row.Source.HasFinish => timing.LastUntil(Math.Clamp(row.Source.Finish, 0, Project.MaxPeriod)).Start,
            _ => timing.FirstFrom(Project.Activities[j].EarliestStart).Start,
        };
    }

    private void CheckStatedTimes(StatedRow row, int start, Mode mode)
    {
        var (stated, finish) = (row.Source, mode.FinishFrom(start));
        var work = Writer.Status.Begun.GetValueOrDefault(row.Activity!.Value);
        if (stated.HasFinish && stated.Finish != finish)
        {
            report(V1.ViolationKind.Duration, stated.ActivityId, () => mode.Calendar.IsAlways && work is null
                ? $"is given {Timeline.Length((long)stated.Finish - start)}, " +
                    $"but mode {Quote(mode.Id)} takes {mode.Duration:N0}."
                : $"is given the finish {Timeline.Finish(stated.Finish)}, but it is {Timeline.Finish(finish)}.");
        }

        var first = work?.StartDate?.ToString() ?? Timeline.FirstDate(work?.Start ?? start, finish);
        CheckDate("start", stated.StartDate, first);
        CheckDate("finish", stated.FinishDate, work?.FinishDate?.ToString() ?? Timeline.LastDate(finish));

        void CheckDate(string end, string said, string actual)
        {
            // A day alone agrees with any time on it.
            if (said.Length > 0 && actual.Length > 0 && said != actual && said != actual[..10])
            {
                report(
                    V1.ViolationKind.Duration,
                    stated.ActivityId,
                    () => $"is said to {end} on {Quote(said)}, but by the calendar it is {actual}.");
            }
        }
    }
}
