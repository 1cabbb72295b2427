using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Mmrcps.V1;

namespace Mmrcps.Server.Tests;

/// <summary>Makes any call of the contract by its descriptor, so that a test of them all leaves none out.</summary>
/// <param name="File">A project's file.</param>
/// <param name="Project">What was read from it.</param>
/// <param name="Result">A result of that project.</param>
/// <param name="JobId">A job that has ended, and keeps the file.</param>
internal sealed record EveryCall(ReadProjectRequest File, Project Project, SolveResult Result, string JobId)
{
    private static readonly Marshaller<byte[]> Bytes = new(bytes => bytes, bytes => bytes);

    public static IEnumerable<MethodDescriptor> Methods =>
        SchedulerService.Descriptor.Methods.Concat(DocumentService.Descriptor.Methods);

    /// <summary>Sends a request, and gives each message of the answer.</summary>
    public static async Task<List<IMessage>> CallAsync(
        ChannelBase channel, MethodDescriptor method, IMessage request, CallOptions options)
    {
        // On the wire, a single answer is a stream of one.
        var call = new Method<byte[], byte[]>(
            MethodType.ServerStreaming, method.Service.FullName, method.Name, Bytes, Bytes);
        using var answer =
            channel.CreateCallInvoker().AsyncServerStreamingCall(call, null, options, request.ToByteArray());
        return await answer.ResponseStream.ReadAllAsync().Select(method.OutputType.Parser.ParseFrom).ToListAsync();
    }

    /// <summary>A request that gives the call much to do. A search goes on for ten minutes.</summary>
    public IMessage RequestFor(MethodDescriptor method)
    {
        var options = new SolveOptions { Method = V1.Method.Search, TimeLimitSeconds = 600 };
        var schedule = Result.Schedule;
        return method.Name switch
        {
            "Solve" => new SolveRequest { Project = Project, Options = options },
            "Tradeoff" => new TradeoffRequest { Project = Project, Options = options },
            "Verify" => new VerifyRequest { Project = Project, Schedule = schedule },
            "Changes" => new ChangesRequest { OldProject = Project, NewProject = Project },
            "Risk" => new RiskRequest { Project = Project, Schedule = schedule, Runs = 1_000_000 },
            "SubmitJob" => new SubmitJobRequest { Parent = new() { JobId = JobId }, Options = options },
            "GetJob" => new GetJobRequest { JobId = JobId, IncludeProject = true },
            "WatchJob" => new WatchJobRequest { JobId = JobId },
            "CancelJob" => new CancelJobRequest { JobId = JobId },
            "ListJobs" => new ListJobsRequest(),
            "DeleteJob" => new DeleteJobRequest { JobId = "0123456789abcdef", AllowMissing = true },
            "GetServerInfo" => new GetServerInfoRequest(),
            "ReadProject" => File,
            "DrawPlan" => new DrawPlanRequest { Project = Project, Schedule = schedule },
            "DrawSteps" => new DrawStepsRequest { Series = { new ChartSeries { Points = { new ChartPoint() } } } },
            "DrawTradeoff" =>
                new DrawTradeoffRequest { Project = Project, Points = { new TradeoffResponse { Result = Result } } },
            "ExportProject" => new ExportProjectRequest { Project = Project, Format = ExportFormat.Xlsx },
            "ExportResult" =>
                new ExportResultRequest { Project = Project, Result = Result, Format = ExportFormat.Html },
            "RecordProgress" =>
                new RecordProgressRequest { Project = new(Project) { StatusPeriod = 1 }, Baseline = schedule },
            "SubmitFileJob" => new SubmitFileJobRequest { File = File, Job = new() { Options = options } },
            "GetJobFile" => new GetJobFileRequest { JobId = JobId },
            "ExportJob" => new ExportJobRequest { JobId = JobId, Format = ExportFormat.Xlsx },
            _ => throw new NotSupportedException($"Add a request for {method.Name}."),
        };
    }
}
