using System.Security.Cryptography;
using Google.Protobuf;
using Grpc.Core;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Solving;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>
/// Accepts jobs. A submit writes a draft record, then the request, then the queue's message, and last marks the record
/// as queued. Each step can be repeated, so a retry finishes what a crash left half done, on any replica.
/// </summary>
internal sealed class JobSubmitter(
    IJobStore store, IJobQueue queue, SolveRunner runner, Drain drain, JobSettings settings, TimeProvider time)
{
    private const int MaxRequestIdLength = 128;
    private const int MaxNameLength = 200;

    public async Task<JobRecord> SubmitAsync(string owner, SubmitJobRequest submit, CancellationToken cancel)
    {
        if (submit.RequestId.Length > MaxRequestIdLength)
            throw new InvalidRequestException([new("request_id", $"The limit is {MaxRequestIdLength} characters.")]);
        if (drain.Begun.IsCancellationRequested && !store.IsDurable)
            throw new StoreUnavailableException("The server is stopping, and would lose the job.");

        var request = new SolveRequest { Project = submit.Project, Options = submit.Options ?? new() };
        runner.Plan(request);
        var content = Serialize(request);
        var draft = Draft(JobKeys.NewId(owner, submit.RequestId), owner, request, content);

        JobRecord? record;
        do
        {
            record = await store.ReadAsync(draft.Key, cancel);
            if (record is null)
            {
                await EnsureRoomAsync(content.Length, cancel);
                record = await store.TryWriteAsync(draft, cancel);
            }
        }
        while (record is null);

        if (record.Fingerprint != draft.Fingerprint)
        {
            throw RpcErrors.Of(
                StatusCode.AlreadyExists,
                "This request id was used with another project or other options. Choose a new one.");
        }

        return record.IsDraft ? await QueueAsync(record, content, cancel) : record;
    }

    private async Task<JobRecord> QueueAsync(JobRecord draft, byte[] request, CancellationToken cancel)
    {
        await store.WritePartAsync(draft, JobRecord.RequestPart, request, cancel);
        if (!await queue.TryAddAsync(draft, cancel))
            throw BacklogFull();

        // A worker may have taken it already.
        return await store.ChangeAsync(draft, now => now.IsDraft ? now with { State = JobState.Queued } : null, cancel)
            ?? throw new StoreUnavailableException("The job could not be stored. Try again.");
    }

    /// <summary>Looks before anything is written, so that refused jobs leave nothing behind.</summary>
    private async Task EnsureRoomAsync(int bytes, CancellationToken cancel)
    {
        if (bytes > settings.MaxBytes / 4)
        {
            throw RpcErrors.TooLarge(
                "Mmrcps:Jobs:MaxBytes",
                $"The job takes {bytes} bytes, over a quarter of Mmrcps:Jobs:MaxBytes ({settings.MaxBytes}).");
        }

        var (backlog, usage) = (queue.CountAsync(cancel), store.MeasureAsync(cancel));
        await Task.WhenAll(backlog, usage);
        if (await backlog >= settings.MaxBacklog)
            throw BacklogFull();
        if ((await usage).Bytes + bytes > settings.MaxBytes)
            throw RpcErrors.Busy($"The jobs held have reached Mmrcps:Jobs:MaxBytes, which is {settings.MaxBytes}.");
    }

    private RpcException BacklogFull() =>
        RpcErrors.Busy($"The backlog has reached Mmrcps:Jobs:MaxBacklog, which is {settings.MaxBacklog}.");

    private JobRecord Draft(string id, string owner, SolveRequest request, byte[] content) => new()
    {
        Version = JobRecord.CurrentVersion,
        Id = id,
        Owner = owner,
        Folder = Guid.NewGuid().ToString("N"),
        Fingerprint = Convert.ToHexStringLower(SHA256.HashData(content)),
        ProjectName = string.Concat(request.Project.Name.EnumerateRunes().Take(MaxNameLength)),
        ActivityCount = request.Project.Activities.Count,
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
