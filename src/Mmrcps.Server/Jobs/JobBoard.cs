using System.Globalization;
using Grpc.Core;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Jobs.Running;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>What a caller can do with the jobs that it has submitted.</summary>
internal sealed class JobBoard(IJobStore store, IJobQueue queue, JobEnder ender)
{
    private const int DefaultPageSize = 50;
    private const int MaxPageSize = 1000;
    private const int PositionLength = 16;

    private static readonly TimeSpan CancelWait = TimeSpan.FromSeconds(5);

    public static RpcException NotFound() =>
        RpcErrors.Of(StatusCode.NotFound, "You have no job with this id. An ended job is kept only for a time.");

    public async Task<JobRecord> FindAsync(string owner, string id, CancellationToken cancel)
    {
        if (id.Length == 0)
            throw new InvalidRequestException([new("job_id", "A job id is needed.")]);

        return JobKeys.IsId(id) && await store.ReadAsync(JobKeys.Of(owner, id), cancel) is { IsDraft: false } record
            ? record
            : throw NotFound();
    }

    public async Task<GetJobResponse> GetAsync(string owner, GetJobRequest request, CancellationToken cancel)
    {
        var record = await FindAsync(owner, request.JobId, cancel);
        var submitted = request.IncludeProject ? await store.ReadRequestAsync(record, cancel) : null;
        var job = await DescribeAsync(record, cancel);
        return new() { Job = job, Project = submitted?.Project, Options = submitted?.Options };
    }

    public Task<Job> DescribeAsync(JobRecord record, CancellationToken cancel) =>
        JobView.FullAsync(store, record, cancel);

    public async Task<JobRecord> CancelAsync(string owner, string id, CancellationToken cancel)
    {
        var record = await store.ChangeAsync(
            await FindAsync(owner, id, cancel),
            now => now.HasEnded || now.CancelRequested ? null : now with { CancelRequested = true },
            cancel) ?? throw NotFound();
        if (record.State != JobState.Queued)
            return await WaitForEndAsync(record, cancel);

        record = await ender.CancelIdleAsync(record, cancel) ?? throw NotFound();
        await queue.RemoveAsync(record.Entry, cancel);
        return record;
    }

    public async Task<ListJobsResponse> ListAsync(string owner, ListJobsRequest request, CancellationToken cancel)
    {
        var token = request.PageToken;
        if (request.PageSize < 0)
            throw new InvalidRequestException([new("page_size", "Must not be negative.")]);
        if (token.Length > 0 && (token.Length <= PositionLength || !JobKeys.IsId(token[PositionLength..])))
            throw new InvalidRequestException([new("page_token", "Must be the next_page_token of an earlier page.")]);

        var size = request.PageSize == 0 ? DefaultPageSize : Math.Min(request.PageSize, MaxPageSize);
        var rest = (await store.ListAsync(owner, cancel))
            .Where(record => !record.IsDraft)
            .Where(record => token.Length == 0 || string.CompareOrdinal(Position(record), token) < 0)
            .OrderByDescending(Position, StringComparer.Ordinal)
            .Take(size + 1)
            .ToList();
        return new()
        {
            Jobs = { rest.Take(size).Select(JobView.Summary) },
            NextPageToken = rest.Count > size ? Position(rest[size - 1]) : "",
        };
    }

    /// <summary>Sorts as time does, and holds its place while jobs come and go.</summary>
    private static string Position(JobRecord record) =>
        record.CreateTime.UtcTicks.ToString($"x{PositionLength}", CultureInfo.InvariantCulture) + record.Id;

    private async Task<JobRecord> WaitForEndAsync(JobRecord record, CancellationToken cancel)
    {
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        waiting.CancelAfter(CancelWait);
        try
        {
            while (!record.HasEnded)
                record = await store.NextAsync(record, waiting.Token) ?? throw NotFound();
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            // Its worker is slow or gone. The request is stored, and whoever has the job next will honour it.
        }

        return record;
    }
}
