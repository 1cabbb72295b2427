using Grpc.Core;
using Mmrcps.Server.Protocol;

namespace Mmrcps.Server.Jobs.Storage;

/// <summary>The store cannot do something for now. A caller is told to try again, and a worker does.</summary>
internal sealed class JobStoreException : RpcException
{
    private JobStoreException(Status status, Metadata trailers)
        : base(status, trailers)
    {
    }

    public static JobStoreException Unavailable(string message, Exception? cause = null) =>
        new(new(StatusCode.Unavailable, message, cause), []);

    public static JobStoreException Full()
    {
        var busy = RpcErrors.Busy("The broker that holds the jobs is out of storage.");
        return new(busy.Status, busy.Trailers);
    }
}
