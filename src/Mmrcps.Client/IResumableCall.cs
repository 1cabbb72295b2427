using Grpc.Core;

namespace Mmrcps.Client;

/// <summary>A streaming call that remembers what its caller has seen, so that it can be started again.</summary>
internal interface IResumableCall<T>
    where T : class
{
    AsyncServerStreamingCall<T> Start(CallOptions options);

    /// <summary>The part of a message that the caller has not seen, or null if it has seen it all.</summary>
    T? Unseen(T message);

    /// <summary>Whether the caller now has everything, however the stream ends.</summary>
    bool IsLast(T message);
}
