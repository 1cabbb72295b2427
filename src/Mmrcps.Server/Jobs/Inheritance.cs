using Google.Protobuf;
using Grpc.Core;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>Puts a job's request together from its parent's, and from what the submit changes.</summary>
internal sealed class Inheritance(JobBoard board, JobReader reader, WorkerPool pool)
{
    private const int MostCleared = 1_000;

    /// <returns>The whole request, and the file that the parent keeps.</returns>
    public async Task<(JobTask Task, ReadProjectRequest? File)> InheritAsync(
        JobParent parent, JobTask asked, ServerCallContext call)
    {
        var cancel = call.CancellationToken;
        var record = await board.FindAsync(Caller.Of(call).Id, parent.JobId, cancel, "parent.job_id");
        var point = await reader.PointAsync(record, parent.PointNumber, "parent.point_number", cancel);
        var job = record.IsSolve ? await reader.FullAsync(record, cancel) : null;
        var stored = await reader.TaskAsync(record, call);
        var best = (point?.Result ?? job?.Result)?.Schedule ?? job?.Best?.Schedule
            ?? (stored.Request as RiskRequest)?.Schedule;
        var task = await pool.RunAsync(
            LaneKind.Bulk, CallContext.Of(call), token => Combine(stored, best, parent, asked, token));
        return (task, await reader.FileAsync(record, call));
    }

    private static JobTask Combine(
        JobTask stored, Schedule? best, JobParent parent, JobTask asked, CancellationToken cancel)
    {
        // Resource use and groups are worked out again whenever a schedule is read, so they need not be stored.
        best?.Resources.Clear();
        best?.Groups.Clear();
        var task = new JobTask(StartFrom(stored, best, asked));

        var faults = new FaultList();
        faults.Count(new("parent.clear"), parent.Clear.Count, MostCleared, "paths");
        foreach (var (i, path) in parent.Clear.Take(MostCleared).Index())
        {
            cancel.ThrowIfCancellationRequested();
            if (Patch.Clear(task.Request, path) is { } trouble)
                faults.Add(new("parent.clear[{0}]", i), trouble);
        }

        faults.ThrowIfAny();
        Patch.Apply(task.Request, asked.Request, cancel);
        if (parent.Changes is { } changes && task.Project is { } project)
            Patch.Apply(project, changes, cancel);

        // The paper's rules take no baseline, and the caller did not ask for this one.
        if (task.Options is { Rule: not null } or { Method: Method.Rules } && asked.Options?.Baseline is null)
            task.Options.Baseline = null;
        return task;
    }

    /// <summary>The parent's request as the kind of job that is asked for, starting from its best schedule.</summary>
    private static IMessage StartFrom(JobTask stored, Schedule? best, JobTask asked)
    {
        if (asked.Kind == JobKind.Risk)
        {
            var risk = stored.Request as RiskRequest ?? new() { Project = stored.Project };
            risk.Schedule = best;
            return risk;
        }

        var options = stored.Options ?? new();
        options.Baseline = best ?? options.Baseline;
        // A curve and a solve to a confidence divide their time in advance, so both refuse this limit.
        if (asked is { Kind: JobKind.Tradeoff } or { Options.HasConfidence: true })
            options.ClearUnimprovedLimitSeconds();
        if (asked.Kind != JobKind.Tradeoff)
            return new SolveRequest { Project = stored.Project, Options = options };

        var curve = stored.Request as TradeoffRequest ?? new() { Project = stored.Project };
        curve.Options = options;
        return curve;
    }
}
