using System.Security.Cryptography;
using System.Text;
using Grpc.Core;
using Mmrcps.Planning;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Solving;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>
/// Accepts jobs. A submit writes a draft record, then its parts, then the queue's message, and last marks the record
/// as queued. Each step can be repeated, so a retry finishes what a crash left half done, on any replica.
/// </summary>
internal sealed class JobSubmitter(
    IJobStore store,
    IJobQueue queue,
    JobQuota quota,
    JobEraser eraser,
    Inheritance inheritance,
    SolveRunner runner,
    WorkerPool pool,
    Drain drain,
    TimeProvider time)
{
    private const int MaxRequestIdLength = 128;
    private const int MaxNameLength = 200;

    /// <summary>Submits a job, which keeps <paramref name="file"/> if there is one.</summary>
    public async Task<JobRecord> SubmitAsync(SubmitJobRequest submit, ReadProjectRequest? file, ServerCallContext call)
    {
        var (context, cancel, task) = (CallContext.Of(call), call.CancellationToken, JobTask.Of(submit));
        CheckForm(submit, task);
        if (drain.Begun.IsCancellationRequested && !store.IsDurable)
            throw RpcErrors.Of(ErrorReason.ShuttingDown, "The server is stopping, and would lose the job.");

        var request = JobTask.Serialize(task.Request);
        var blank = Blank(submit, context.Caller.Id, Fingerprint(submit, task, request, file));
        if (submit.Parent is { } parent)
        {
            // A retry must find its job, even if the parent has gone since.
            if (await FindAsync(blank, cancel) is { IsDraft: false } child)
                return child;

            (task, var inherited) = await inheritance.InheritAsync(parent, task, call);
            (request, file) = (null, file ?? inherited);
        }

        var draft = await pool.ReadAsync(
            context,
            mayTakeLong: request is null || Expansion.MayBeLarge(task.Project),
            token => Prepare(blank, task, request ?? JobTask.Serialize(task.Request), file, token));
        return await FindAsync(blank, cancel) is { IsDraft: false } accepted
            ? accepted
            : await StoreAsync(draft, cancel);
    }

    private static void CheckForm(SubmitJobRequest submit, JobTask task)
    {
        var faults = new FaultList();
        if (submit.RequestId.Length > MaxRequestIdLength)
            faults.Add(new("request_id"), $"The limit is {MaxRequestIdLength} characters.");
        JobLabels.Check(submit.Labels, faults);
        if (task.PathPrefix is [_, ..] prefix)
        {
            if (submit.Project is not null)
                faults.Add(new("project"), $"This is for a solve. Give {prefix}project instead.");
            if (submit.Options is not null)
                faults.Add(new("options"), $"These are for a solve. Give them in {prefix[..^1]} instead.");
        }

        if (submit.Parent is not null && task.Project is not null)
            faults.Add(new($"{task.PathPrefix}project"), "The parent gives this. Put changes in parent.changes.");
        faults.ThrowIfAny();
    }

    /// <summary>
    /// A hash of all that was submitted, to tell a retry from a reused request id. For a plain solve it must stay the
    /// hash of the request alone, which is what records of version 1 hold.
    /// </summary>
    private static string Fingerprint(SubmitJobRequest submit, JobTask task, byte[] request, ReadProjectRequest? file)
    {
        var rest = new SubmitJobRequest { Labels = { submit.Labels }, Parent = submit.Parent };
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.ASCII.GetBytes(task.PathPrefix));
        hash.AppendData(request);
        hash.AppendData(JobTask.Serialize(rest));
        hash.AppendData(file is null ? [] : JobTask.Serialize(file));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private static string Shorten(string name) => string.Concat(name.EnumerateRunes().Take(MaxNameLength));

    /// <summary>What is known of a job before its project is read.</summary>
    private JobRecord Blank(SubmitJobRequest submit, string owner, string fingerprint) => new()
    {
        Version = JobRecord.CurrentVersion,
        Id = JobKeys.NewId(owner, submit.RequestId),
        Owner = owner,
        Folder = Guid.NewGuid().ToString("N"),
        Fingerprint = fingerprint,
        ProjectName = "",
        ActivityCount = 0,
        Labels = submit.Labels.Count > 0 ? submit.Labels.ToDictionary() : null,
        ParentId = submit.Parent?.JobId,
        CreateTime = time.GetUtcNow(),
        TraceParent = System.Diagnostics.Activity.Current?.Id,
        TraceState = System.Diagnostics.Activity.Current?.TraceStateString,
        Pages = [],
    };

    private Draft Prepare(
        JobRecord blank, JobTask task, byte[] request, ReadProjectRequest? file, CancellationToken cancel)
    {
        var objective = Validate(task, cancel);
        var kept = file is null ? null : JobTask.Serialize(file);
        var record = blank with
        {
            Kind = task.Kind,
            ProjectName = Shorten(task.Project!.Name),
            ActivityCount = task.Project.Activities.Count,
            FileName = file is null ? null : Shorten(file.FileName),
            Objective = objective,
            Room = request.Length + (kept?.Length ?? 0) + JobRoom.For(task),
            OmitImprovements = task.Options?.OmitImprovements ?? false,
        };
        if (FirstFormat.CanStore(record, request))
            record = record with { Version = 1 };
        return new(record, request, kept);
    }

    /// <returns>The job's objective, if it is a solve.</returns>
    private Objective Validate(JobTask task, CancellationToken cancel)
    {
        try
        {
            if (task.Request is SolveRequest solve)
                return runner.Plan(solve, cancel).SeeksCost ? Objective.Cost : Objective.Makespan;
            if (task.Request is TradeoffRequest curve)
                runner.Plan(curve, cancel);
            else
                RiskPlan.From((RiskRequest)task.Request, cancel);
            return Objective.Unspecified;
        }
        catch (InvalidRequestException invalid)
        {
            throw RpcErrors.Within(task.PathPrefix, invalid);
        }
    }

    /// <summary>What an earlier submit with the same request id has stored.</summary>
    private async Task<JobRecord?> FindAsync(JobRecord draft, CancellationToken cancel)
    {
        var record = await store.ReadAsync(draft.Key, cancel);
        if (record is { IsDeleted: true })
        {
            await eraser.MakeWayAsync(record, cancel);
            return null;
        }

        return record is null || record.Fingerprint == draft.Fingerprint ? record : throw RpcErrors.Of(
            ErrorReason.RequestIdReused,
            "This request id was used with another project, other options or other labels. Choose a new one.");
    }

    private async Task<JobRecord> StoreAsync(Draft draft, CancellationToken cancel)
    {
        // This comes before any write, so that a refused job leaves nothing behind.
        using var place =
            await quota.ReserveAsync(draft.Record.Entry, draft.Request.Length + (draft.File?.Length ?? 0), cancel);
        // Another submit with the same request id may write first, and its record is then used.
        JobRecord? record = null;
        while (record is null)
            record = await store.TryWriteAsync(draft.Record, cancel) ?? await FindAsync(draft.Record, cancel);
        if (!record.IsDraft)
            return record;

        if (draft.File is { } file)
            await store.WritePartAsync(record, JobRecord.FilePart, file, cancel);
        await store.WritePartAsync(record, JobRecord.RequestPart, draft.Request, cancel);
        await queue.AddAsync(record.Entry, cancel);

        // A worker may have taken it already.
        record =
            await store.ChangeAsync(record, now => now.IsDraft ? now with { State = JobState.Queued } : null, cancel);
        return record is { IsVisible: true }
            ? record
            : throw JobStoreException.Unavailable("The job could not be stored. Try again.");
    }

    /// <summary>A valid job that is ready to store.</summary>
    private sealed record Draft(JobRecord Record, byte[] Request, byte[]? File);
}
