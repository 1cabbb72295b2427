using Google.Protobuf;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Client;
using Mmrcps.Formats;
using Mmrcps.Server.Dashboard;
using Mmrcps.V1;

namespace Mmrcps.Cli.Jobs;

/// <summary>Stores a planning tool's file with a job, and fetches it again to write a plan into it.</summary>
internal static class KeptFile
{
    public static ReadProjectRequest Of(ProjectInput? input) => input switch
    {
        null => throw new CommandException("--keep-file needs a file. A job keeps its parent's file without it."),
        { Source: { } source } => new()
        {
            Content = UnsafeByteOperations.UnsafeWrap(source.Content),
            FileName = Path.GetFileName(input.File.Name),
            Encoding = source.Options.Encoding ?? "",
            Project = source.Options.Project ?? "",
            Limits = (PlanLimits)source.Options.Limits,
        },
        _ => throw new CommandException("--keep-file is for a Primavera or MS Project file. No other is written back."),
    };

    /// <summary>Null if the job keeps no file that can be written back.</summary>
    public static async Task<PlanSource?> FetchAsync(SchedulerClient client, Job job)
    {
        if (!job.KeepsFile)
            return null;

        var file = (await client.GetJobFileAsync(new() { JobId = job.Id })).File;
        return PlanSource.Of(file.Content.Memory, Uploads.OptionsOf(file));
    }
}
