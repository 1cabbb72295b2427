using Grpc.Core;
using Mmrcps.Client;
using Mmrcps.V1;
using Xunit;

namespace Mmrcps.Faults;

/// <summary>Sees jobs through from their submits, at one address, and fails on anything that is not promised.</summary>
internal sealed class JobCaller(Uri address, Action<string> count) : IDisposable
{
    private const double SolveSeconds = 0.3;
    private const double CurveSeconds = 1.5;

    private readonly SchedulerClient once = new(new SchedulerClientOptions { Address = address, MaxRetries = 0 });

    public SchedulerClient Patient { get; } = new(new SchedulerClientOptions { Address = address, MaxRetries = 100 });

    public async Task<Job> SolveAsync(int index, CancellationToken cancel)
    {
        var request = Work.Search(SolveSeconds, seed: index);
        var (job, events) =
            await RunAsync(index, new() { Project = request.Project, Options = request.Options }, cancel);
        var numbers = events.ConvertAll(message => message.EventNumber);
        Assert.Equal(numbers.Distinct().Order(), numbers);
        Assert.Equal(job.Result, Assert.Single(events, message => message.Result is not null).Result);
        await Patient.AssertValidAsync(request.Project, job.Result);
        return job;
    }

    public async Task<Job> TraceAsync(int index, CancellationToken cancel)
    {
        var request = Work.Curve(CurveSeconds, seed: index);
        var (job, events) = await RunAsync(index, new() { Tradeoff = request }, cancel);
        var points = events.ConvertAll(message => message.Point);
        Assert.InRange(job.PointCount, 1, request.MaxPoints);
        Assert.Equal(Enumerable.Range(1, job.PointCount), events.Select(message => (int)message.EventNumber));
        Assert.Equal(job.Points.Select(point => point.DirectCost), points.Select(point => point.DirectCost));
        Assert.All(points.Zip(points.Skip(1)), pair => Assert.True(
            pair.First.Deadline < pair.Second.Deadline && pair.First.DirectCost >= pair.Second.DirectCost));
        foreach (var point in points)
            await Patient.AssertValidAsync(new(request.Project) { Deadline = point.Deadline }, point.Result);
        return job;
    }

    /// <summary>Submits an hour's search, which would hold a worker if it outlived its job.</summary>
    public async Task<Job> StartAsync(int index, bool waitsForWorker, CancellationToken cancel)
    {
        var request = Work.Search(seconds: 3600, seed: index);
        var job = await SubmitAsync(index, new() { Project = request.Project, Options = request.Options }, cancel);
        if (waitsForWorker)
        {
            await Patient.WatchJobAsync(new() { JobId = job.Id }, cancel)
                .FirstAsync(message => message.Improvement is not null, cancel);
        }

        return job;
    }

    public async Task DeleteAsync(Job job, CancellationToken cancel)
    {
        await Patient.DeleteJobAsync(new() { JobId = job.Id }, cancel);
        var gone = await Assert.ThrowsAsync<RpcException>(() => Patient.GetJobAsync(new() { JobId = job.Id }, cancel));
        Assert.Equal(ErrorReason.JobNotFound, gone.GetErrorReason());
    }

    public void Dispose()
    {
        once.Dispose();
        Patient.Dispose();
    }

    // The releases give no reasons, so this goes by the message.
    private static string Describe(RpcException refusal) => refusal.StatusCode switch
    {
        not StatusCode.ResourceExhausted => "Submits that found a replica or the brokers away",
        _ when refusal.Status.Detail.Contains("MaxBacklog") => "Submits refused for a full backlog",
        _ => "Submits refused for want of storage",
    };

    private async Task<(Job Job, List<WatchJobResponse> Events)> RunAsync(
        int index, SubmitJobRequest request, CancellationToken cancel)
    {
        var id = (await SubmitAsync(index, request, cancel)).Id;
        var events = await Patient.WatchJobAsync(new() { JobId = id }, cancel)
            .Where(message => message.Job is null).ToListAsync(cancel);
        var job = (await Patient.GetJobAsync(new() { JobId = id }, cancel)).Job;
        Assert.Equal(JobState.Done, job.State);
        return (job, events);
    }

    /// <summary>Retries by hand, to count the refusals.</summary>
    private async Task<Job> SubmitAsync(int index, SubmitJobRequest request, CancellationToken cancel)
    {
        request.RequestId = $"{index}";
        while (true)
        {
            try
            {
                return (await once.SubmitJobAsync(request, cancel)).Job;
            }
            catch (RpcException refusal)
            {
                count(Describe(refusal));
                await Task.Delay(TimeSpan.FromSeconds(1), cancel);
            }
        }
    }
}
