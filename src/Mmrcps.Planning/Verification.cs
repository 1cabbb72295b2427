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
    private readonly StatedSchedule stated;
    private readonly Project project;
    private readonly CancellationToken cancellation;

    private Verification(V1.VerifyRequest request, CancellationToken cancellation)
    {
        stated = new(request.Project, request.Schedule, new(cancellation), Add);
        (project, this.cancellation) = (stated.Project, cancellation);
    }

    /// <exception cref="InvalidRequestException">The request has faults.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static V1.VerifyResponse Run(V1.VerifyRequest request, CancellationToken cancellation = default) =>
        new Verification(request, cancellation).Check(request.Schedule);

    private V1.VerifyResponse Check(V1.Schedule source)
    {
        var assigned = stated.Assign();
        var listed = assigned.Count == project.Activities.Length ? project : Restrict([.. assigned.Keys]);
        var schedule = new Schedule([.. assigned.Values]);
        var writer = new ViolationWriter(listed, stated.Timeline);
        var violations = assigned.Count == 0 ? [] : Checker.Check(listed, schedule, cancellation);
        foreach (var violation in violations)
        {
            cancellation.ThrowIfCancellationRequested();
            Add(() => writer.Write(violation, schedule));
        }

        if (ReferenceEquals(listed, project))
        {
            response.Schedule = stated.Writer.WriteInFull(schedule, violations.IsEmpty, null, cancellation);
            CheckCost(source, response.Schedule.TotalCost);
        }

        response.Valid = response.ViolationCount == 0;
        return response;
    }

    private void CheckCost(V1.Schedule source, double cost)
    {
        // A total that someone has rounded to cents is still right.
        if (source.HasTotalCost && !(Math.Abs(source.TotalCost - cost) <= Cents.Half + (1e-7 * Math.Abs(cost))))
        {
            var message = $"The stated cost is {source.TotalCost:N2}, but it costs {cost:N2}.";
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
            MaxLags =
            [
                .. activity.MaxLags.Select(lag => lag with { Other = kept.BinarySearch(lag.Other) })
                    .Where(lag => lag.Other >= 0),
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
