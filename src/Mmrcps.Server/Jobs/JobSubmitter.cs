using System.Security.Cryptography;
using Google.Protobuf;
using Grpc.Core;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Solving;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>
/// Accepts jobs. A submit writes a draft record, then the request, then the queue's message, and last marks the record
/// as queued. Each step can be repeated, so a retry finishes what a crash left half done, on any replica.
/// </summary>
internal sealed class JobSubmitter(
    IJobStore store, IJobQueue queue, JobQuota quota, SolveRunner runner, Drain drain, TimeProvider time)
{
    private const int MaxRequestIdLength = 128;
    private const int MaxNameLength = 200;

    public async Task<JobRecord> SubmitAsync(string owner, SubmitJobRequest submit, CancellationToken cancel)
    {
        if (submit.RequestId.Length > MaxRequestIdLength)
            throw new InvalidRequestException([new("request_id", $"The limit is {MaxRequestIdLength} characters.")]);
        if (drain.Begun.IsCancellationRequested && !store.IsDurable)
            throw JobStoreException.Unavailable("The server is stopping, and would lose the job.");

        var request = new SolveRequest { Project = submit.Project, Options = submit.Options ?? new() };
        runner.Plan(request);
        var content = Serialize(request);
        var draft = Draft(JobKeys.NewId(owner, submit.RequestId), owner, request, content);

        if (await FindAsync(draft, cancel) is { IsDraft: false } accepted)
            return accepted;

        // This comes before any write, so that a refused job leaves nothing behind.
        using var place = await quota.ReserveAsync(draft.Entry, content.Length, cancel);
        JobRecord? record = null;
        while (record is null)
            record = await store.TryWriteAsync(draft, cancel) ?? await FindAsync(draft, cancel);
        return record.IsDraft ? await QueueAsync(record, content, cancel) : record;
    }

    /// <summary>What an earlier submit with the same request id has stored.</summary>
    private async Task<JobRecord?> FindAsync(JobRecord draft, CancellationToken cancel)
    {
        var record = await store.ReadAsync(draft.Key, cancel);
        return record is null || record.Fingerprint == draft.Fingerprint ? record : throw RpcErrors.Of(
            StatusCode.AlreadyExists,
            "This request id was used with another project or other options. Choose a new one.");
    }

    private async Task<JobRecord> QueueAsync(JobRecord draft, byte[] request, CancellationToken cancel)
    {
        await store.WritePartAsync(draft, JobRecord.RequestPart, request, cancel);
        await queue.AddAsync(draft.Entry, cancel);

        // A worker may have taken it already.
        return await store.ChangeAsync(draft, now => now.IsDraft ? now with { State = JobState.Queued } : null, cancel)
            ?? throw JobStoreException.Unavailable("The job could not be stored. Try again.");
    }

    private JobRecord Draft(string id, string owner, SolveRequest request, byte[] content) => new()
    {
        Version = JobRecord.CurrentVersion,
        Id = id,
        Owner = owner,
        Folder = Guid.NewGuid().ToString("N"),
        Fingerprint = Convert.ToHexStringLower(SHA256.HashData(content)),
        ProjectName = string.Concat(request.Project.Name.EnumerateRunes().Take(MaxNameLength)),
        ActivityCount = request.Project.Activities.Count,
        Room = JobRoom.For(request),
        OmitImprovements = request.Options.OmitImprovements,
        CreateTime = time.GetUtcNow(),
        TraceParent = System.Diagnostics.Activity.Current?.Id,
        TraceState = System.Diagnostics.Activity.Current?.TraceStateString,
        Stages = [],
    };

    /// <summary>Equal requests give equal bytes, in whatever order a client sent the entries of their maps.</summary>
    private static byte[] Serialize(SolveRequest request)
    {
        var content = new byte[request.CalculateSize()];
        using var output = new CodedOutputStream(content) { Deterministic = true };
        request.WriteTo(output);
        return content;
    }
}
