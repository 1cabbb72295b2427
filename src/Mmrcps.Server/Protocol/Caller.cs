using Grpc.Core;

namespace Mmrcps.Server.Protocol;

/// <summary>Who a call is from: <c>key:NAME</c>, <c>jwt:SUBJECT</c>, <c>cert:SUBJECT</c> or <c>anonymous</c>.</summary>
internal sealed record Caller(string Id)
{
    /// <summary>Whose turn and share of the queue a call takes. Each anonymous connection has its own.</summary>
    public string Share { get; init; } = Id;

    public static Caller Of(ServerCallContext call) => Of(call.GetHttpContext());

    public static Caller Of(HttpContext http) => http.User.Identity is { IsAuthenticated: true } identity
        ? new($"{identity.AuthenticationType}:{identity.Name}")
        : new("anonymous") { Share = http.Connection.Id };
}
