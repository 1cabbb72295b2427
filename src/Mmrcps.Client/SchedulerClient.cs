using Grpc.Core;
using Grpc.Net.Client;
using Mmrcps.V1;

namespace Mmrcps.Client;

/// <summary>Calls an Mmrcps server. It is safe to share, and one is enough for a process.</summary>
/// <remarks>
/// A call is tried again while the server is busy or away, but not if the request itself is at fault. A call that
/// fails for good throws <see cref="RpcException"/>, and one that the caller cancels throws
/// <see cref="OperationCanceledException"/>. Do not change a request while its call is running.
/// </remarks>
public sealed class SchedulerClient : IDisposable
{
    private readonly GrpcChannel channel;
    private readonly SchedulerService.SchedulerServiceClient stub;
    private readonly DocumentService.DocumentServiceClient documents;
    private readonly TimeSpan timeout;

    // Two circuits, because solving still works while the broker behind the jobs is away.
    private readonly Retrier solves;
    private readonly Retrier jobs;

    /// <summary>Makes a client with the default options. It connects on the first call.</summary>
    public SchedulerClient(Uri address)
        : this(new SchedulerClientOptions { Address = address })
    {
    }

    /// <summary>Makes a client. It connects on the first call.</summary>
    /// <exception cref="ArgumentException">An option is out of its range.</exception>
    public SchedulerClient(SchedulerClientOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        channel = Connection.Open(options);
        stub = new SchedulerService.SchedulerServiceClient(channel);
        documents = new DocumentService.DocumentServiceClient(channel);
        timeout = options.Timeout;
        solves = new Retrier(options);
        jobs = new Retrier(options);
    }

    /// <summary>
    /// Streams the stages, each better schedule, and last the result. A retry in mid-stream repeats no stage, and shows
    /// only improvements that beat those already shown. Leaving the stream stops the solve.
    /// </summary>
    public IAsyncEnumerable<SolveResponse> SolveAsync(
        SolveRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return solves.StreamAsync(() => new SolveCall(stub, request), TimeoutFor(request.Options), cancellationToken);
    }

    /// <summary>
    /// Streams the cheapest schedule at each deadline, or at each limit of a resource. The deadlines or limits rise and
    /// the costs never do, even across a retry.
    /// </summary>
    public IAsyncEnumerable<TradeoffResponse> TradeoffAsync(
        TradeoffRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return solves.StreamAsync(
            () => new TradeoffCall(stub, request), TimeoutFor(request.Options), cancellationToken);
    }

    /// <summary>Checks a schedule against a project, and prices it.</summary>
    public Task<VerifyResponse> VerifyAsync(VerifyRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return solves.CallAsync(call => stub.VerifyAsync(request, call), timeout, cancellationToken);
    }

    /// <summary>Compares two updates of a project, and says why its finish moved.</summary>
    public Task<ChangesResponse> ChangesAsync(ChangesRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return solves.CallAsync(call => stub.ChangesAsync(request, call), timeout, cancellationToken);
    }

    /// <summary>Simulates a schedule, to give its chance of finishing on time.</summary>
    public Task<RiskResponse> RiskAsync(RiskRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return solves.CallAsync(call => stub.RiskAsync(request, call), timeout, cancellationToken);
    }

    /// <summary>
    /// Stores a solve, a curve or a simulation as a job. A request with no id is given one, so that a retry cannot make
    /// two jobs.
    /// </summary>
    public Task<SubmitJobResponse> SubmitJobAsync(
        SubmitJobRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        var identified = WithRequestId(request);
        return jobs.CallAsync(call => stub.SubmitJobAsync(identified, call), timeout, cancellationToken);
    }

    /// <summary>
    /// Stores a job together with its project's file. If the job has no project, the server reads one from the file.
    /// </summary>
    public Task<SubmitFileJobResponse> SubmitFileJobAsync(
        SubmitFileJobRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        var identified = new SubmitFileJobRequest { File = request.File, Job = WithRequestId(request.Job ?? new()) };
        return jobs.CallAsync(call => documents.SubmitFileJobAsync(identified, call), timeout, cancellationToken);
    }

    /// <summary>Gets a job, with its best schedule so far or its result.</summary>
    public Task<GetJobResponse> GetJobAsync(GetJobRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return jobs.CallAsync(call => stub.GetJobAsync(request, call), timeout, cancellationToken);
    }

    /// <summary>
    /// Streams a job's events until it ends, and resumes after the last one whenever the connection breaks. Leaving the
    /// stream does not stop the job.
    /// </summary>
    public IAsyncEnumerable<WatchJobResponse> WatchJobAsync(
        WatchJobRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return jobs.StreamAsync(() => new WatchCall(stub, request), timeout: null, cancellationToken);
    }

    /// <summary>Stops a job, which keeps its best schedule.</summary>
    public Task<CancelJobResponse> CancelJobAsync(
        CancelJobRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return jobs.CallAsync(call => stub.CancelJobAsync(request, call), timeout, cancellationToken);
    }

    /// <summary>Gets one page of the caller's jobs that pass the request's filters, newest first.</summary>
    public Task<ListJobsResponse> ListJobsAsync(ListJobsRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return jobs.CallAsync(call => stub.ListJobsAsync(request, call), timeout, cancellationToken);
    }

    /// <summary>Removes a job with all that it holds, and stops it if it has not ended.</summary>
    public Task<DeleteJobResponse> DeleteJobAsync(
        DeleteJobRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);

        // A try that broke off may have deleted the job, so a retry must not fail for finding none.
        var retry = new DeleteJobRequest(request) { AllowMissing = true };
        var tries = 0;
        return jobs.CallAsync(
            call => stub.DeleteJobAsync(tries++ == 0 ? request : retry, call), timeout, cancellationToken);
    }

    /// <summary>Gets the file that a job keeps.</summary>
    public Task<GetJobFileResponse> GetJobFileAsync(
        GetJobFileRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return jobs.CallAsync(call => documents.GetJobFileAsync(request, call), timeout, cancellationToken);
    }

    /// <summary>Writes a job's result as a report, a sheet, or the planning tool's file that it keeps.</summary>
    public Task<ExportJobResponse> ExportJobAsync(
        ExportJobRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return jobs.CallAsync(call => documents.ExportJobAsync(request, call), timeout, cancellationToken);
    }

    /// <summary>Gets the version and the limits of the replica that answers.</summary>
    public Task<GetServerInfoResponse> GetServerInfoAsync(CancellationToken cancellationToken = default) =>
        solves.CallAsync(call => stub.GetServerInfoAsync(new(), call), timeout, cancellationToken);

    /// <summary>Closes the connections, which ends any call under way.</summary>
    public void Dispose() => channel.Dispose();

    // The caller's request is left as it is, since it may be sent again for another job.
    private static SubmitJobRequest WithRequestId(SubmitJobRequest request) =>
        request.RequestId.Length > 0 ? request : new(request) { RequestId = Guid.NewGuid().ToString() };

    // A limit that is out of range is left for the server to refuse.
    private TimeSpan TimeoutFor(SolveOptions? options) =>
        options?.TimeLimitSeconds is > 0 and <= Limits.TimeLimitSeconds
            ? timeout + TimeSpan.FromSeconds(options.TimeLimitSeconds)
            : timeout;
}
