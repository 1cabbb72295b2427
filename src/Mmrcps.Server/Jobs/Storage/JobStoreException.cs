using Grpc.Core;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs.Storage;

/// <summary>The store is away or full for now. A caller is told to try again, and a worker retries by itself.</summary>
internal sealed class JobStoreException : RpcException
{
    private JobStoreException(RpcException error, Exception? cause = null)
        : base(new(error.StatusCode, error.Status.Detail, cause), error.Trailers)
    {
    }

    public static JobStoreException Unavailable(string message, Exception? cause = null) =>
        new(RpcErrors.Of(ErrorReason.StoreUnavailable, message), cause);

    public static JobStoreException Full() =>
        new(RpcErrors.Busy(ErrorReason.StoreFull, "The broker that holds the jobs is out of storage."));
}
