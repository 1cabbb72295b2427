using System.Collections.Immutable;
using Mmrcps.Engine;
using Mmrcps.Engine.Checking;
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
    private readonly ImmutableArray<StatedRow> rows;

    private Verification(V1.VerifyRequest request)
    {
        var reader = new ProjectReader(request.Project, faults);
        if (request.Schedule is null)
        {
            faults.Add(new("schedule"), "A schedule is needed.");
        }

        rows = ScheduleReader.Read(request.Schedule ?? new(), "schedule", reader, faults);
        faults.ThrowIfAny();
        (project, timeline) = (reader.Project!, new(reader.Dates.Calendar));
    }

    /// <exception cref="InvalidRequestException">The request has faults.</exception>
    public static V1.VerifyResponse Run(V1.VerifyRequest request) => new Verification(request).Check(request.Schedule);

    private V1.VerifyResponse Check(V1.Schedule stated)
    {
        var assigned = Assign();
        var listed = assigned.Count == project.Activities.Length ? project : Restrict([.. assigned.Keys]);
        var schedule = new Schedule([.. assigned.Values]);
        var writer = new ViolationWriter(listed, timeline);
        foreach (var violation in assigned.Count == 0 ? [] : Checker.Check(listed, schedule))
        {
            Add(() => writer.Write(violation, schedule));
        }

        if (ReferenceEquals(listed, project))
        {
            response.Schedule = ScheduleWriter.WriteWithResources(project, schedule, timeline);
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
                assigned[j] = new(m, row.Start);
                CheckStatedTimes(row.Source, row.Start, project.Activities[j].Modes[m]);
            }

            isListed[j] = true;
        }

        foreach (var activity in project.Activities.Where((_, j) => !isListed[j]))
        {
            Add(V1.ViolationKind.Coverage, activity.Id, () => "is missing from the schedule.");
        }

        return assigned;
    }

    private void CheckStatedTimes(V1.ScheduledActivity stated, int start, Mode mode)
    {
        var finish = start + mode.Duration;
        if (stated.HasFinish && stated.Finish != finish)
        {
            Add(V1.ViolationKind.Duration, stated.ActivityId, () =>
                $"is given {timeline.Length((long)stated.Finish - start)}, " +
                $"but mode {Quote(mode.Id)} takes {mode.Duration:N0}.");
        }

        CheckDate("start", stated.StartDate, timeline.FirstDate(start, finish));
        CheckDate("finish", stated.FinishDate, timeline.LastDate(finish));

        void CheckDate(string end, string said, string actual)
        {
            if (said.Length > 0 && actual.Length > 0 && said != actual)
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
        if (stated.HasTotalCost && !(Math.Abs(stated.TotalCost - cost) <= 0.005 + (1e-7 * cost)))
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
