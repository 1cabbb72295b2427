using System.Globalization;
using Grpc.Core;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Jobs.Running;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>Finds, lists, cancels and deletes the jobs that a caller has submitted.</summary>
internal sealed class JobBoard(IJobStore store, IJobQueue queue, JobReader reader, JobEnder ender, JobEraser eraser)
{
    private const int DefaultPageSize = 50;
    private const int MaxPageSize = 1000;
    private const int PositionLength = 16;

    private static readonly TimeSpan CancelWait = TimeSpan.FromSeconds(5);

    public async Task<JobRecord> FindAsync(string owner, string id, CancellationToken cancel, string path = "job_id") =>
        KeyOf(owner, id, path) is { } key && await store.ReadAsync(key, cancel) is { IsVisible: true } record
            ? record
            : throw JobErrors.NotFound();

    public async Task<GetJobResponse> GetAsync(GetJobRequest request, ServerCallContext call)
    {
        var (faults, cancel) = (new FaultList(), call.CancellationToken);
        RequireKnown(new("view"), request.View, faults);
        faults.ThrowIfAny();

        var record = await FindAsync(Caller.Of(call).Id, request.JobId, cancel);
        var response = request.IncludeProject ? Describe(await reader.SubmittedAsync(record, call)) : new();
        response.Job = request.View == JobView.Basic ? JobViews.Basic(record) : await reader.FullAsync(record, cancel);
        return response;
    }

    public async Task<JobRecord> CancelAsync(string id, CallContext call)
    {
        var cancel = call.Abandon;
        var seen = await FindAsync(call.Caller.Id, id, cancel);
        var record = await RequestCancelAsync(seen, cancel);
        if (record.State != JobState.Queued)
            return await WaitForEndAsync(record, cancel);

        record = JobErrors.Require(seen, await ender.CancelIdleAsync(record, call));
        await queue.RemoveAsync(record.Entry, cancel);
        return record;
    }

    public async Task DeleteAsync(string owner, DeleteJobRequest request, CancellationToken cancel)
    {
        var wasThere = KeyOf(owner, request.JobId, "job_id") is { } key && await eraser.DeleteAsync(key, cancel);
        if (!wasThere && !request.AllowMissing)
            throw JobErrors.NotFound();
    }

    public async Task<ListJobsResponse> ListAsync(string owner, ListJobsRequest request, CancellationToken cancel)
    {
        var (faults, token) = (new FaultList(), request.PageToken);
        if (request.PageSize < 0)
            faults.Add(new("page_size"), "Must not be negative.");
        if (token.Length > 0 && (token.Length <= PositionLength || !JobKeys.IsId(token[PositionLength..])))
            faults.Add(new("page_token"), "Must be the next_page_token of an earlier page.");
        RequireKnown(new("state"), request.State, faults);
        RequireKnown(new("kind"), request.Kind, faults);
        var hasLabels = JobLabels.Filter(request.Labels, faults);
        faults.ThrowIfAny();

        var size = request.PageSize == 0 ? DefaultPageSize : Math.Min(request.PageSize, MaxPageSize);
        var rest = (await store.ListAsync(owner, cancel))
            .Where(record => record.IsVisible && hasLabels(record))
            .Where(record => request.State == JobState.Unspecified || record.State == request.State)
            .Where(record => request.Kind == JobKind.Unspecified || JobViews.KindOf(record) == request.Kind)
            .Where(record => token.Length == 0 || string.CompareOrdinal(Position(record), token) < 0)
            .OrderByDescending(Position, StringComparer.Ordinal)
            .Take(size + 1)
            .ToList();
        return new()
        {
            Jobs = { rest.Take(size).Select(JobViews.Basic) },
            NextPageToken = rest.Count > size ? Position(rest[size - 1]) : "",
        };
    }

    /// <summary>Null if no job could have that id.</summary>
    private static string? KeyOf(string owner, string id, string path)
    {
        if (id.Length == 0)
            throw new InvalidRequestException([new(path, "A job id is needed.")]);
        return JobKeys.IsId(id) ? JobKeys.Of(owner, id) : null;
    }

    private static void RequireKnown<T>(Place place, T value, FaultList faults)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
            faults.UnknownValue(place, value);
    }

    /// <summary>Every kind of job has its project in the same place, where a released client looks for it.</summary>
    private static GetJobResponse Describe(JobTask task)
    {
        var response = new GetJobResponse { Project = task.Project, Options = task.Options };
        if (task.Request is TradeoffRequest curve)
        {
            response.Tradeoff = curve.As<TradeoffJob>();
            (response.Tradeoff.Project, response.Tradeoff.Options) = (null, null);
        }
        else if (task.Request is RiskRequest risk)
        {
            response.Risk = risk.As<RiskJob>();
            response.Risk.Project = null;
        }

        return response;
    }

    /// <summary>
    /// A sort key in order of creation. It is also the page token, so pages stay put as jobs come and go.
    /// </summary>
    private static string Position(JobRecord record) =>
        record.CreateTime.UtcTicks.ToString($"x{PositionLength}", CultureInfo.InvariantCulture) + record.Id;

    private async Task<JobRecord> RequestCancelAsync(JobRecord seen, CancellationToken cancel) => JobErrors.Require(
        seen,
        await store.ChangeAsync(
            seen, now => now.HasEnded || now.CancelRequested ? null : now with { CancelRequested = true }, cancel));

    private async Task<JobRecord> WaitForEndAsync(JobRecord record, CancellationToken cancel)
    {
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        waiting.CancelAfter(CancelWait);
        try
        {
            // On a nats-server 2.9 cluster, an older replica can overwrite the request to cancel, so it is renewed.
            while (!record.HasEnded)
            {
                record = record.CancelRequested
                    ? JobErrors.Require(record, await store.NextAsync(record, waiting.Token))
                    : await RequestCancelAsync(record, waiting.Token);
            }
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            // Its worker is slow or gone. The request is stored, and whoever has the job next will honour it.
        }

        return record;
    }
}
