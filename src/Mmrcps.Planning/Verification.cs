using System.Collections.Immutable;
using Mmrcps.Engine;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Planning.Dates;
using Mmrcps.Planning.Progress;
using Mmrcps.Planning.Requests;
using Mmrcps.Planning.Results;
using static Mmrcps.Text.Wording;

namespace Mmrcps.Planning;

/// <summary>Checks anyone's schedule against a project, and prices it.</summary>
internal sealed class Verification
{
    private readonly V1.VerifyResponse response = new();
    private readonly FaultList faults = new();
    private readonly Project project;
    private readonly Timeline timeline;
    private readonly ScheduleWriter schedules;
    private readonly ImmutableArray<StatedRow> rows;

    private Verification(V1.VerifyRequest request)
    {
        var reader = new ProjectReader(request.Project, faults);
        if (request.Schedule is null)
        {
            faults.Add(new("schedule"), "A schedule is needed.");
        }

        rows = ScheduleReader.Read(request.Schedule ?? new(), "schedule", reader, faults);
        var today = ScheduleReader.Today(request.Schedule ?? new(), "schedule", reader);
        faults.ThrowIfAny();

        // What a replan took as planned up to its status date is as much a fact as what the project records.
        var itself = new NamedBaseline(request.Schedule!, rows, today);
        var status = new Status(reader, today, itself, isAsPlanned: today is not null, faults, guessesModes: true);
        (project, timeline) = (RemainingWork.Of(status, reader, faults), status.Timeline);
        schedules = new(project, status, reader.Groups);
    }

    /// <exception cref="InvalidRequestException">The request has faults.</exception>
    public static V1.VerifyResponse Run(V1.VerifyRequest request) => new Verification(request).Check(request.Schedule);

    private V1.VerifyResponse Check(V1.Schedule stated)
    {
        var assigned = Assign();
        var listed = assigned.Count == project.Activities.Length ? project : Restrict([.. assigned.Keys]);
        var schedule = new Schedule([.. assigned.Values]);
        var writer = new ViolationWriter(listed, timeline);
        var violations = assigned.Count == 0 ? [] : Checker.Check(listed, schedule);
        foreach (var violation in violations)
        {
            Add(() => writer.Write(violation, schedule));
        }

        if (ReferenceEquals(listed, project))
        {
            var floats = violations.IsEmpty ? Floats.Of(new(project), schedule) : null;
            response.Schedule = schedules.WriteInFull(schedule, floats);
            CheckCost(stated, response.Schedule.TotalCost);
        }

        response.Valid = response.ViolationCount == 0;
        return response;
    }

    private SortedDictionary<int, Assignment> Assign()
    {
        var assigned = new SortedDictionary<int, Assignment>();
        var isListed = new bool[project.Activities.Length];
        foreach (var row in rows)
        {
            var id = row.Source.ActivityId;
            if (row.Activity is not { } j)
            {
                Add(
                    V1.ViolationKind.Coverage,
                    id,
                    () => $"is not in the project.{faults.Hint(id, project.Activities.Select(a => a.Id))}");
                continue;
            }

            if (isListed[j])
            {
                Add(V1.ViolationKind.Coverage, id, () => "is in the schedule more than once.");
            }
            else if (row.Mode is not { } m)
            {
                var modes = project.Activities[j].Modes;
                Add(
                    V1.ViolationKind.Coverage,
                    id,
                    () => $"has no mode {Quote(row.Source.ModeId)}: it has {List(modes, mode => Quote(mode.Id))}.");
            }
            else
            {
                assigned[j] = new(m, StartOfRest(row, j));
                CheckStatedTimes(row, assigned[j].Start, project.Activities[j].Modes[m]);
            }

            isListed[j] = true;
        }

        foreach (var activity in project.Activities.Where((_, j) => !isListed[j]))
        {
            Add(V1.ViolationKind.Coverage, activity.Id, () => "is missing from the schedule.");
        }

        return assigned;
    }

    /// <summary>For begun work, the row's own start is the actual one, unless the row is a stage's.</summary>
    private int StartOfRest(StatedRow row, int j)
    {
        if (schedules.Status.Begun.GetValueOrDefault(j) is not { } work)
        {
            return row.Start;
        }

        var timing = new Timing(work.Remaining, project.Activities[j].Modes[work.Mode].Calendar);
        var isActual = row.Source.HasStart ? row.Start == work.Start : row.Source.StartDate == $"{work.StartDate}";
        return work.Finish is not null ? (isActual ? work.Start : row.Start)
            : row.Resume ?? (!isActual ? row.Start
                : row.Source.HasFinish ? timing.LastUntil(Math.Clamp(row.Source.Finish, 0, Limits.Period)).Start
                : timing.FirstFrom(project.Activities[j].EarliestStart).Start);
    }

    private void CheckStatedTimes(StatedRow row, int start, Mode mode)
    {
        var (stated, finish) = (row.Source, mode.FinishFrom(start));
        var work = schedules.Status.Begun.GetValueOrDefault(row.Activity!.Value);
        if (stated.HasFinish && stated.Finish != finish)
        {
            Add(V1.ViolationKind.Duration, stated.ActivityId, () => mode.Calendar.IsAlways && work is null
                ? $"is given {timeline.Length((long)stated.Finish - start)}, " +
                    $"but mode {Quote(mode.Id)} takes {mode.Duration:N0}."
                : $"is given the finish {timeline.Finish(stated.Finish)}, but it is {timeline.Finish(finish)}.");
        }

        var first = work?.StartDate?.ToString() ?? timeline.FirstDate(work?.Start ?? start, finish);
        CheckDate("start", stated.StartDate, first);
        CheckDate("finish", stated.FinishDate, work?.FinishDate?.ToString() ?? timeline.LastDate(finish));

        void CheckDate(string end, string said, string actual)
        {
            // A day alone agrees with any time on it.
            if (said.Length > 0 && actual.Length > 0 && said != actual && said != actual[..10])
            {
                Add(
                    V1.ViolationKind.Duration,
                    stated.ActivityId,
                    () => $"is said to {end} on {Quote(said)}, but by the calendar it is {actual}.");
            }
        }
    }

    private void CheckCost(V1.Schedule stated, double cost)
    {
        // A total that someone has rounded to cents is still right.
        if (stated.HasTotalCost && !(Math.Abs(stated.TotalCost - cost) <= 0.005 + (1e-7 * Math.Abs(cost))))
        {
            var message = $"The stated cost is {stated.TotalCost:N2}, but it costs {cost:N2}.";
            Add(() => new() { Kind = V1.ViolationKind.Cost, Message = message });
        }
    }

    /// <summary>
    /// The project with only some of its activities, so that an incomplete schedule is still checked.
    /// </summary>
    private Project Restrict(List<int> kept)
    {
        var activities = kept.Select(j => project.Activities[j]).Select(activity => activity with
        {
            Links =
            [
                .. activity.Links.Select(link => link with { Predecessor = kept.BinarySearch(link.Predecessor) })
                    .Where(link => link.Predecessor >= 0),
            ],
        });
        return new(project.Resources, [.. activities])
        {
            Deadline = project.Deadline,
            Partners = project.Partners,
            MaxPartners = project.MaxPartners,
            Packages = project.Packages,
        };
    }

    private void Add(V1.ViolationKind kind, string activity, Func<string> trouble) =>
        Add(() => new() { Kind = kind, Message = $"{Quote(activity)} {trouble()}", ActivityIds = { activity } });

    private void Add(Func<V1.Violation> write)
    {
        if (++response.ViolationCount <= Limits.Violations)
        {
            response.Violations.Add(write());
        }
    }
}
