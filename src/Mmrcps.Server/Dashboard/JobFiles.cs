using Grpc.Core;
using Mmrcps.Planning;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Jobs;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Server.Dashboard;

/// <summary>Jobs that keep the file which their project was read from, so that any replica can write it back.</summary>
internal sealed class JobFiles(JobSubmitter submitter, JobBoard board, JobReader reader, WorkerPool pool)
{
    public async Task<SubmitFileJobResponse> SubmitAsync(SubmitFileJobRequest request, ServerCallContext call)
    {
        var file = request.File is { Content.IsEmpty: false } given
            ? given
            : throw new InvalidRequestException([new("file.content", "A file is needed.")]);
        Uploads.OptionsOf(file, "file.");

        var (submit, response) = (request.Job ?? new(), new SubmitFileJobResponse());
        if (submit is { Parent: null, Project: null } && JobTask.Of(submit).Project is null)
        {
            var read = await pool.RunAsync(LaneKind.Bulk, CallContext.Of(call), cancel => Uploads.Read(file, cancel));
            SetProject(submit, read.Project ?? throw new InvalidRequestException([.. read.Faults.Select(ToFault)]));
            response.Notes.AddRange(read.Notes);
        }

        try
        {
            var record = await submitter.SubmitAsync(submit, file, call);
            response.Job = await reader.FullAsync(record, call.CancellationToken);
            return response;
        }
        catch (InvalidRequestException invalid)
        {
            throw RpcErrors.Within("job.", invalid);
        }
    }

    public async Task<GetJobFileResponse> GetAsync(GetJobFileRequest request, ServerCallContext call)
    {
        var record = await board.FindAsync(Caller.Of(call).Id, request.JobId, call.CancellationToken);
        return new()
        {
            File = await reader.FileAsync(record, call) ?? throw RpcErrors.Of(
                ErrorReason.FileNotKept, "This job keeps no file. Only one from SubmitFileJob does, and its children."),
        };
    }

    public async Task<ExportJobResponse> ExportAsync(ExportJobRequest request, ServerCallContext call)
    {
        var cancel = call.CancellationToken;
        var record = await board.FindAsync(Caller.Of(call).Id, request.JobId, cancel);
        var point = await reader.PointAsync(record, request.PointNumber, "point_number", cancel);
        if (point is null && record.Result is null)
        {
            throw RpcErrors.Of(
                ErrorReason.NoResult, record.HasEnded ? "The job ended with no result." : "The job has no result yet.");
        }

        var task = await reader.TaskAsync(record, call);
        var job = point is null ? await reader.FullAsync(record, cancel) : null;
        var isPlan = request.Format is ExportFormat.Xer or ExportFormat.Xml;
        var export = new ExportResultRequest
        {
            Project = task.Project,
            Result = point?.Result ?? job!.Result ?? AsResult((RiskRequest)task.Request, job.Risk),
            Format = request.Format,
            ResourceLinks = request.ResourceLinks,
            Baseline = task.Options?.Baseline,
            Source = isPlan ? await reader.FileAsync(record, call) : null,
        };
        if (point is not null)
            TradeoffPlan.Restate(export.Project!, point.As<TradeoffResponse>());

        var written = await pool.RunAsync(LaneKind.Bulk, CallContext.Of(call), token => Exports.Write(export, token));
        return written.As<ExportJobResponse>();
    }

    private static void SetProject(SubmitJobRequest submit, Project project)
    {
        if (submit.Tradeoff is { } curve)
            curve.Project = project;
        else if (submit.Risk is { } risk)
            risk.Project = project;
        else
            submit.Project = project;
    }

    private static Fault ToFault(FileRemark fault) => new(
        fault.InChoices ? "file.choices_content" : "file.content",
        fault.Place.Length == 0 ? fault.Message : $"{fault.Message} ({fault.Place})");

    private static SolveResult AsResult(RiskRequest simulated, RiskResult figures) => new()
    {
        Status = SolveStatus.Feasible,
        Schedule = simulated.Schedule,
        Risk = figures.Risk,
        Notes = { figures.Notes },
    };
}
