using Grpc.Core;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs.Storage;

/// <summary>The errors that any call on a job may end in, and that waiting for the store would not cure.</summary>
internal static class JobErrors
{
    public static RpcException NotFound() =>
        RpcErrors.Of(ErrorReason.JobNotFound, "You have no job with this id. An ended job is kept only for a time.");

    public static RpcException NeedsNewerServer() =>
        RpcErrors.Of(ErrorReason.NewerServerNeeded, "This job needs a newer version of the server.");

    /// <summary>
    /// Returns a later reading of the job, or throws NOT_FOUND if the job has been deleted or another has taken its id.
    /// </summary>
    public static JobRecord Require(JobRecord seen, JobRecord? now) =>
        now is { IsVisible: true } && now.Folder == seen.Folder ? now : throw NotFound();
}
